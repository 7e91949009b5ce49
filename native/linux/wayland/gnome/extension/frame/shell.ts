import Shell from 'gi://Shell';

/** The object that the Shell's own code calls `global`. */
export const shell = Shell.Global.get();
