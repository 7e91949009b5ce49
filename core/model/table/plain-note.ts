const FOLDERS = /(?<=^|\s)(?:[a-z]:)?[\\/](?:[^\\/]*[\\/])*?(?=[^\\/]+\.(?:xls[xm]|ods|[ct]sv|txt)(?:[\s,.]|$))/i;

/** A note about a sheet as the app shows it: with the file's name in place of its path. */
export const plainNote = (note: string): string => note.replace(FOLDERS, '');

/** Whether a note only confirms the user's own choice of lines to skip. */
export const isAskedFor = (note: string): boolean => note.endsWith(', as asked');
