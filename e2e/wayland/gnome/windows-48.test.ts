import { windowCases } from './window-cases';

windowCases('gnome48');
