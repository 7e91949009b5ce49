import { mountPopup } from './mount';
import { RunQuestionDialog } from '../features/questions/RunQuestionDialog';

mountPopup(<RunQuestionDialog />);
