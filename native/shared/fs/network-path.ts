/**
 * Whether a path or file URL names another computer. Windows logs in to that computer as soon as anything looks at the
 * file, which merely importing a macro must not cause.
 */
export const isNetworkPath = (file: string): boolean => /^([\\/]{2}|file:[\\/]{2}[^\\/])/i.test(file);
