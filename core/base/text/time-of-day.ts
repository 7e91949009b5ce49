/** A time of day as the whole app writes it: "9:05", or "17:30". */
export const formatTime = (hour: number, minute: number): string => `${hour}:${String(minute).padStart(2, '0')}`;

export const timeOfDay = (moment: Date): string => formatTime(moment.getHours(), moment.getMinutes());

/** Reads "17:30", "17.30", "5:30 pm" or "5 pm". Undefined for other text. */
export function parseTime(text: string): { hour: number; minute: number } | undefined {
  const [, hours, minutes, half] = /^(\d\d?)(?:[:.]([0-5]\d))? ?(?:([ap])m)?$/.exec(text.trim().toLowerCase()) ?? [];
  const hour = Number(hours);
  const minute = Number(minutes ?? 0);
  if (half) return hour >= 1 && hour <= 12 ? { hour: (hour % 12) + (half === 'p' ? 12 : 0), minute } : undefined;
  return minutes !== undefined && hour < 24 ? { hour, minute } : undefined;
}
