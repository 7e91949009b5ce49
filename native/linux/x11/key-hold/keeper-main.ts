// Entry point of the process that intercepts the user's keys while a hotstring is expanded.
import { serveHeldKeys } from '../../../shared/desktop/key-hold/service';
import { X11KeyInterceptor } from './interceptor';

void X11KeyInterceptor.open().then((interceptor) => {
  interceptor.x.lost.addEventListener('abort', () => process.exit());
  serveHeldKeys(interceptor);
});
