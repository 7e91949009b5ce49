declare namespace Gi.Clutter {
  const InputContentPurpose: Record<'PASSWORD', number>;
  /** Returns 0 for a keysym that has no character. */
  function keysym_to_unicode(keysym: number): number;
}

declare namespace Gi.Main {
  interface InputMethod {
    /** A Clutter.InputContentPurpose. It keeps its value when the field loses the focus. */
    content_purpose: number;
  }
}
