/** The environment variable that holds a secret's value. */
export function secretVariable(name: string): string {
  return `PIANOLA_SECRET_${name.toUpperCase()}`;
}

/** The error message for a secret that nobody can be asked for. */
export function describeMissingSecret(name: string, keyringProblem?: string): string {
  const advice = keyringProblem ?? `To remember it in the keyring, run: pianola secret set ${name}`;
  return `The secret "${name}" has no value; set ${secretVariable(name)}, or play from a terminal\n${advice}`;
}
