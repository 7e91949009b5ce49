import { appJourney } from './app-journey';

appJourney('gnome48');
