import { consentCases } from './consent-cases';

consentCases('gnome48');
