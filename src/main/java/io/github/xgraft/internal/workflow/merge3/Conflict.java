package io.github.xgraft.internal.workflow.merge3;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Two changes that cannot both be kept, as they are reported to the user.
 *
 * @param path where they are, by keys; empty if the conflict is between lines or whole files
 * @param positionalPath the same by positions, so that it holds no value from the files
 * @param versions what each side has there
 */
public record Conflict(
    String path, String positionalPath, String reason, Map<Side, Excerpt> versions) {
  private static final int SHOWN_LENGTH = 160;
  private static final int CONTEXT_LENGTH = 30;

  /**
   * A place in one of the files, with its text if that may be shown, or null if it has nothing
   * there.
   */
  public record Excerpt(Location location, @Nullable String text) {}

  static Conflict withoutPath(String reason, Map<Side, Excerpt> versions) {
    return new Conflict("", "", reason, versions);
  }

  /** Returns an error that shows the three values. */
  public Message message() {
    int alike = commonStart();
    return message(
        path,
        text ->
            text == null
                ? ": nothing"
                : text.isEmpty() ? "" : ": " + shorten(oneLine(text), alike));
  }

  /** Returns an error that shows only paths and lines, since the values may be secrets. */
  public Message messageWithoutValues() {
    return message(positionalPath, text -> text == null ? ": nothing" : "");
  }

  Location location() {
    return requireNonNull(versions.get(Side.OURS)).location();
  }

  private Message message(String where, Function<@Nullable String, String> show) {
    StringBuilder text = new StringBuilder("conflict");
    text.append(where.isEmpty() ? "" : " at " + where).append(": ").append(reason);
    versions.forEach(
        (side, excerpt) ->
            text.append("\n  ")
                .append(side.word())
                .append(" ".repeat(7 - side.word().length()))
                .append(new Location(excerpt.location.file(), excerpt.location.line(), 0))
                .append(show.apply(excerpt.text)));
    return new Message(Message.Severity.ERROR, location(), text.toString());
  }

  /** Returns the length of the texts' common prefix, which a message leaves out of long texts. */
  private int commonStart() {
    List<char[]> texts = new ArrayList<>();
    for (Excerpt excerpt : versions.values()) {
      if (excerpt.text != null) {
        texts.add(oneLine(excerpt.text).toCharArray());
      }
    }
    return texts.stream()
        .mapToInt(text -> Arrays.mismatch(text, texts.get(0)))
        .filter(index -> index >= 0)
        .min()
        .orElse(0);
  }

  private static String oneLine(String text) {
    return XmlChars.hasLineBreak(text) ? XmlChars.normalizeSpace(text) : text;
  }

  private static String shorten(String text, int alike) {
    if (text.length() <= SHOWN_LENGTH) {
      return text;
    }
    int from = characterStart(text, Math.max(0, alike - CONTEXT_LENGTH));
    int to = characterStart(text, Math.min(text.length(), from + SHOWN_LENGTH));
    return (from > 0 ? "..." : "") + text.substring(from, to) + (to < text.length() ? "..." : "");
  }

  private static int characterStart(String text, int index) {
    return index < text.length() && Character.isLowSurrogate(text.charAt(index))
        ? index - 1
        : index;
  }
}
