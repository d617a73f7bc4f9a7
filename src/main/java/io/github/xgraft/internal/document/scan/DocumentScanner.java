package io.github.xgraft.internal.document.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xgraft.internal.base.concurrent.LargeStack;
import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.text.LineIndex;
import io.github.xgraft.internal.base.text.SecretText;
import io.github.xgraft.internal.document.scan.SpeculativeScan.Stretch;
import io.github.xgraft.report.Location;
import java.util.List;
import java.util.function.Supplier;

/** Checks that a text is a well-formed document, and indexes its elements, in one pass. */
public final class DocumentScanner {
  /** The root that is put around a piece of content to scan it. No message names it. */
  public static final String WRAPPER = "xgraft-content";

  /** From this size on, two threads scan a text. */
  private static final int LARGE = 4 << 20;

  /** How much of a line on each side of an error can show that it is inside a secret. */
  private static final int CONTEXT_BYTES = 400;

  private static final String UNQUOTED =
      "not well-formed: a value that may be a secret, and so is not shown, holds markup or a character that XML forbids; write & as &amp;, < as &lt; and \" as &quot;";

  private final XmlDeclaration declaration;
  private final Lexer lexer;
  private final ScanMode mode;

  private DocumentScanner(byte[] text, ScanMode mode) {
    this.declaration = XmlDeclaration.scan(text);
    this.lexer = new Lexer(text, declaration.xml11() ? Rules.XML_1_1 : Rules.XML_1_0);
    this.mode = mode;
  }

  /**
   * Scans a text, whose UTF-8 need not have been checked. Nothing outside it is ever read.
   *
   * @throws InvalidInputException if it is not well-formed, or is past a limit
   */
  public static Source scan(DecodedText file, ScanMode mode) {
    int size = file.utf8().length;
    boolean shared = size >= LARGE && Runtime.getRuntime().availableProcessors() > 1;
    return scan(file, mode, shared ? size / 2 : size);
  }

  /** Scans a text, with a second thread for what follows an offset. */
  static Source scan(DecodedText file, ScanMode mode, int split) {
    byte[] text = file.utf8();
    if (new Lexer(text, Rules.XML_1_0).skipSpace(DecodedText.bomLength(text)) == text.length) {
      throw new InvalidInputException(Location.of(file.file()), "the file is empty");
    }
    try {
      return new DocumentScanner(text, mode).document(split);
    } catch (ScanException e) {
      // Bytes in the wrong encoding are the likely cause of whatever else went wrong.
      file.checkUtf8();
      Location at = locate(file, e.offset);
      int opened = e.opening < 0 ? at.line() : locate(file, e.opening).line();
      boolean usersFile = mode == ScanMode.DOCUMENT || mode == ScanMode.FRAGMENT;
      String reason = (mayQuoteSecret(text, e.offset) ? UNQUOTED : e.reason) + e.remedy(mode);
      reason = usersFile ? Templates.explain(text, e.offset, reason) : reason;
      reason += opened == at.line() ? "" : " (opened on line " + opened + ")";
      throw new InvalidInputException(at, reason, e.aboutEntity);
    }
  }

  private static boolean mayQuoteSecret(byte[] text, int offset) {
    int from = Math.max(0, offset - CONTEXT_BYTES);
    String before = new String(text, from, offset - from, UTF_8);
    String after = new String(text, offset, Math.min(CONTEXT_BYTES, text.length - offset), UTF_8);
    return SecretText.surrounds(
        before.substring(before.lastIndexOf('\n') + 1), after.lines().findFirst().orElse(""));
  }

  /** Locates the character that holds the offset. The end of the text is at its last character. */
  private static Location locate(DecodedText file, int offset) {
    byte[] text = file.utf8();
    Location at = new LineIndex(file.file(), text).at(offset);
    boolean pastCharacter = offset == text.length || (text[offset] & 0xC0) == 0x80;
    return pastCharacter ? new Location(file.file(), at.line(), Math.max(1, at.column() - 1)) : at;
  }

  private Source document(int split) {
    Dtd dtd = new Dtd();
    dtd.standalone = declaration.standalone();
    int i = skipMisc(declaration.end());
    if (lexer.at(i, "<!DOCTYPE")) {
      i = skipMisc(new DoctypeScanner(lexer, dtd, mode).scan(i));
    }
    dtd.mayBeIncomplete |= mode == ScanMode.FRAGMENT;
    if (!isStartTag(i)) {
      throw misplaced(i, "before the root element");
    }
    ContentScanner content =
        new ContentScanner(lexer, new ScanContext(dtd, declaration.xml11(), mode));
    boolean shared = split < lexer.text.length && !dtd.declaresAttributes();
    i = skipMisc(shared ? onTwoThreads(content, i, split) : content.element(i));
    while (mode == ScanMode.FRAGMENT && isStartTag(i)) {
      i = skipMisc(content.element(i));
    }
    if (isStartTag(i)) {
      lexer.name(i + 1, "after '<'; expected a comment or processing instruction");
      throw ScanException.malformed(
          i + 1,
          "multiple roots, where XML allows one top-level element"
              + (mode == ScanMode.DOCUMENT ? "; read such a file with " + Option.FRAGMENT : ""));
    }
    if (i < lexer.text.length) {
      throw misplaced(i, "after the root element");
    }
    return new Source(lexer, content.index(), dtd);
  }

  private int onTwoThreads(ContentScanner content, int root, int split) {
    Supplier<List<Stretch>> stretches =
        LargeStack.startAsync(
            () -> SpeculativeScan.scan(new Lexer(lexer.text, lexer.rules), mode, root, split));
    try {
      return content.root(root, split, stretches);
    } catch (RuntimeException | OutOfMemoryError e) {
      // No thread may outlive the scan.
      var unused = stretches.get();
      throw e;
    }
  }

  /** Skips whitespace, comments and processing instructions. */
  private int skipMisc(int from) {
    int i = lexer.skipSpace(from);
    while (lexer.at(i, "<!--") || lexer.at(i, "<?")) {
      i =
          lexer.skipSpace(
              lexer.at(i, "<?")
                  ? SectionScanner.instruction(lexer, i)
                  : SectionScanner.comment(lexer, i, mode));
    }
    return i;
  }

  private boolean isStartTag(int offset) {
    return lexer.at(offset, "<") && !lexer.at(offset, "<!") && !lexer.at(offset, "</");
  }

  private ScanException misplaced(int offset, String place) {
    if (lexer.at(offset, "<!DOCTYPE")) {
      return ScanException.malformed(
          offset + 8, "a DOCTYPE may come only once, and before the root element");
    }
    if (lexer.at(offset, "<!")) {
      return lexer.unexpected(
          lexer.mismatch(offset, "<!--", "<!DOCTYPE"),
          "after '<!'; expected '<!--' or '<!DOCTYPE'");
    }
    if (lexer.at(offset, "</")) {
      return ScanException.malformed(offset + 1, "Unexpected close tag " + place + "; remove it");
    }
    if (offset == lexer.text.length) {
      return lexer.unexpected(offset, place);
    }
    if (offset > lexer.skipSpace(DecodedText.bomLength(lexer.text))) {
      return lexer.unexpected(offset, place + "; text belongs inside an element");
    }
    return lexer.unexpected(
        offset,
        lexer.at(offset, "{") || lexer.at(offset, "[")
            ? place + "; this looks like JSON, not XML"
            : place
                + "; the file starts with text that is not XML, so remove that or name another file");
  }
}
