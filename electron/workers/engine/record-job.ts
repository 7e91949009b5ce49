import { ignoreError } from '../../../core/base/debug';
import { PianolaError, StoppedError, messageOf } from '../../../core/base/errors';
import { requireCapabilities } from '../../../core/capabilities/require';
import { describeWindow } from '../../../core/macro/describe';
import { recordingName, type LibraryEntry } from '../../../core/macro/library';
import type { Desktop } from '../../../core/ports/desktop';
import { startRecording, type Recording } from '../../../native/services/recording';
import { Library } from '../../../native/shared/storage/library';
import type { RecordedMacro } from '../../../native/shared/storage/recorded-macro';
import { discardSpareCopy, saveSpareCopy } from '../../../native/shared/storage/spare-copy';
import type { SaveRetrier, Save } from './save-retrier';
import type { Job } from './job';
import type { Emit, RecordRequest } from './protocol';
import { throttle } from './throttle';

export interface RecordJob extends Job<LibraryEntry | undefined> {
  /** Whether the recorder itself handles this press of the record or pause hotkey. */
  ownsPress(time: number): boolean;
  /** Answers the password prompt. With null, the texts stay in plain text, and a warning lists their steps. */
  markPasswords(passwords: number[] | null): void;
}

/** If saving fails, the recording goes into the retrier, and the error says where else a copy exists. */
async function saveOrKeep(
  recording: Recording,
  recorded: RecordedMacro,
  retrier: SaveRetrier,
): Promise<LibraryEntry | undefined> {
  const macro = recorded.whole();
  let spare: string | undefined;
  const save: Save = async () => {
    const library = new Library();
    await recorded.savePictures(library.folder);
    const entry = macro.steps.length ? await library.addRecording(macro) : undefined;
    // The macro is saved. A cleanup error must not cause a retry, which would save it twice.
    await Promise.allSettled([recording.discardJournal(), spare && discardSpareCopy(spare)]);
    return entry;
  };
  try {
    return await save();
  } catch (error) {
    let meanwhile = 'It is also safe if you quit.';
    if (!recording.journalIsWhole()) {
      spare = await saveSpareCopy(recorded, recordingName(new Date()));
      meanwhile = spare ? `Until then there is a copy in ${spare}.` : 'Do not quit until then: it is only in memory.';
    }
    retrier.add(save);
    throw new PianolaError(
      `${messageOf(error)}.\nThe recording is kept, and will be saved as soon as it can be. ${meanwhile}`,
    );
  }
}

export function recordJob(desktop: Desktop, request: RecordRequest, emit: Emit, retrier: SaveRetrier): RecordJob {
  let state = { paused: false, events: 0 };
  let recording: Recording | undefined;
  let listening = true;
  const progress = throttle(() => {
    if (listening) emit({ kind: 'recording', ...state });
  });
  const asking = new AbortController();
  const started = requireCapabilities(desktop, ['input.observe'], 'Recording', { signal: asking.signal }).then(() =>
    startRecording(desktop, {
      ...request,
      onWarning: (text) => emit({ kind: 'warning', text }),
      onChange(next) {
        state = next;
        progress.request();
      },
    }),
  );

  let answer!: (passwords: number[] | null | 'quitting') => void;
  const answered = new Promise<Parameters<typeof answer>[0]>((resolve) => (answer = resolve));
  let quitting = false;

  /** Returns false if the recording is left for recovery at the next start, which warns about its typed texts. */
  async function askAboutPasswords(recording: Recording, { unverified }: RecordedMacro): Promise<boolean> {
    if (unverified.length === 0) return true;
    if (quitting || desktop.lost.aborted) return !recording.journalIsWhole();
    const texts = unverified.map(({ first, text, window }) => ({
      step: first + 1,
      text,
      window: window ? describeWindow(window) : 'an unknown window',
    }));
    emit({ kind: 'typedTexts', texts });
    const passwords = await answered;
    if (passwords === 'quitting') return !recording.journalIsWhole();
    if (passwords) await recording.markPasswords(passwords);
    return true;
  }

  async function run(): Promise<LibraryEntry | undefined> {
    try {
      recording = await started;
      progress.request();
      await recording.finished;
    } catch (error) {
      if (error instanceof StoppedError) return undefined;
      throw error;
    } finally {
      listening = false;
    }
    emit({ kind: 'saving' });
    const recorded = await recording.finished;
    if (!(await askAboutPasswords(recording, recorded))) return undefined;
    for (const text of recorded.warnings) emit({ kind: 'warning', text });
    return saveOrKeep(recording, recorded, retrier);
  }

  // A failure to start is reported through `done`.
  const onceStarted = (act: (recording: Recording) => void): void => {
    void started.then(act, ignoreError('app'));
  };
  return {
    done: run(),
    stop(source) {
      asking.abort(new StoppedError());
      // A stop without a source (button or tray) means that the app is quitting.
      quitting ||= source === undefined;
      if (quitting) answer('quitting');
      onceStarted((recording) => recording.stop(source));
    },
    markPasswords: (passwords) => answer(passwords),
    togglePause: () => onceStarted((recording) => recording.togglePause()),
    ownsPress: (time) => listening || time === recording?.lastHotkeyTime,
  };
}
