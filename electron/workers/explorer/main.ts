import { serve } from '../serve';
import { Explorer } from './explorer';
import type { ExplorerCalls, ExplorerEvent } from './protocol';

serve<ExplorerCalls, ExplorerEvent>((emit) => new Explorer(emit));
