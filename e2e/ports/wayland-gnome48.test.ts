import { gnomeContract } from '../wayland/gnome/contract';

gnomeContract('gnome48');
