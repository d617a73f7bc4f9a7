package io.github.xgraft.internal.patching.edit;

/** Takes the notes and warnings of one operation. */
public interface Reporter {
  /** Tells whether the topic is new, for what need not be repeated at each match. */
  boolean isFirstMention(String topic);

  /**
   * Notes something that the user may not expect.
   *
   * @param what follows the operation's name, as in "set creates ..."
   * @param node gives the line in the document
   */
  void note(String what, Object node, String advice);

  /** Warns of a result that is almost surely wrong. In a strict run it throws. */
  void warn(String what, Object node, String advice);

  /** Notes, once, that the operation or one of its matches is skipped. */
  void noteSkipped(UnsetParameter unset);
}
