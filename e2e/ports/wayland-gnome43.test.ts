import { gnomeContract } from '../wayland/gnome/contract';

gnomeContract('gnome43');
