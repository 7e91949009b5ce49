import { withdrawSecrets } from '../../../native/shared/process/secrets';
import { serve } from '../serve';
import { Engine } from './engine';
import type { EngineCalls, EngineEvent } from './protocol';

withdrawSecrets();
serve<EngineCalls, EngineEvent>((emit) => new Engine(emit));
