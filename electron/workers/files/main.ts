import { serve } from '../serve';
import { fileCalls, type FileCalls } from './service';

serve<FileCalls, never>(() => fileCalls);
