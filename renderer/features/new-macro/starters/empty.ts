import { FilePlus } from 'lucide-react';
import { newMacro } from '../../../../core/macro/schema';
import { addMacro, type Starter } from './starter';

export const empty: Starter = {
  title: 'Empty macro',
  about: 'Add the steps yourself, one by one.',
  icon: FilePlus,
  start: () => addMacro('Untitled', newMacro([])),
};
