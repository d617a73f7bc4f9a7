package io.github.xgraft.internal.document.source;

import io.github.xgraft.internal.base.text.OutputBuffer;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.scan.Source;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A file's indentation step, line end, quotes and empty-tag form, by majority among its first
 * elements. Each is counted when it is first needed.
 */
final class FileStyle {
  /** What ends the start tag of an empty element that has an end tag too. */
  static final String PAIR = ">";

  private static final int SAMPLED_BYTES = 1 << 16;

  private static final class Tags {
    final Votes quotes = new Votes("\"");
    final Votes attributeQuotes = new Votes("\"");
    final Votes emptyTags = new Votes("/>");
    boolean hasPairs;
  }

  private record Open(int end, @Nullable String indent) {}

  private final Source source;
  private @Nullable String lineEnd;
  private @Nullable String step;
  private @Nullable Tags tags;

  FileStyle(Source source) {
    this.source = source;
  }

  String lineEnd() {
    if (lineEnd == null) {
      lineEnd = countLineEnds(source.text);
    }
    return lineEnd;
  }

  String step() {
    if (step == null) {
      step = countSteps();
    }
    return step;
  }

  char quote() {
    return tags().quotes.winner.charAt(0);
  }

  /** Returns the typed quote if it is usual in the file, apart from namespace declarations. */
  char quoteFor(char typed) {
    Votes quotes = tags().attributeQuotes.total > 0 ? tags().attributeQuotes : tags().quotes;
    return quotes.isUsual(String.valueOf(typed)) ? typed : quotes.winner.charAt(0);
  }

  /**
   * Returns {@link #PAIR} only if the patch has one, and every empty element of the file is one.
   */
  String emptyTagEnd(boolean typedAsPair) {
    Votes emptyTags = tags().emptyTags;
    return typedAsPair && emptyTags.total == 0 && tags().hasPairs ? PAIR : emptyTags.winner;
  }

  /** Tells whether this form is usual in the file. Any pair shows that it has pairs. */
  boolean allowsEmptyTagEnd(String end) {
    return tags().emptyTags.isUsual(end) || (end.equals(PAIR) && tags().hasPairs);
  }

  private Tags tags() {
    if (tags == null) {
      tags = new Tags();
      for (int element = 0; isSampled(element); element++) {
        count(element, tags);
      }
    }
    return tags;
  }

  private void count(int element, Tags tags) {
    byte[] text = source.text;
    int i = source.index.start(element);
    boolean declaration = false;
    for (; text[i] != '>'; i++) {
      declaration |= text[i] == 'x' && text[i - 1] <= ' ' && MarkupSearch.at(text, i, "xmlns");
      if (text[i] == '"' || text[i] == '\'') {
        String quote = text[i] == '"' ? "\"" : "'";
        tags.quotes.add(quote);
        if (!declaration) {
          tags.attributeQuotes.add(quote);
        }
        declaration = false;
        i = TagReader.closingQuote(text, i);
      }
    }
    if (text[i - 1] == '/') {
      tags.emptyTags.add(XmlChars.isSpace(text[i - 2]) ? " />" : "/>");
    } else if (text[i + 1] == '<' && text[i + 2] == '/') {
      tags.hasPairs = true;
    }
  }

  private String countSteps() {
    Votes steps = new Votes("  ");
    Deque<Open> open = new ArrayDeque<>();
    for (int element = 0; isSampled(element); element++) {
      int start = source.index.start(element);
      while (!open.isEmpty() && open.element().end <= start) {
        open.pop();
      }
      String outer = open.isEmpty() ? null : open.element().indent;
      String inner = OutputBuffer.indentBefore(source.text, start);
      if (outer != null && inner != null && inner.startsWith(outer) && !inner.equals(outer)) {
        steps.add(inner.substring(outer.length()));
      }
      open.push(new Open(source.index.end(element), inner == null && open.isEmpty() ? "" : inner));
    }
    return steps.winner;
  }

  private boolean isSampled(int element) {
    return element < source.index.count()
        && source.index.start(element) - source.index.start(0) < SAMPLED_BYTES;
  }

  private static String countLineEnds(byte[] text) {
    int end = Math.min(text.length, SAMPLED_BYTES);
    if (MarkupSearch.find(text, 0, end, '\n') < end
        && MarkupSearch.find(text, 0, end, '\r') == end) {
      return "\n";
    }
    Votes lineEnds = new Votes("\n");
    for (int i = 0; i < text.length && (i < end || lineEnds.total == 0); i++) {
      if (text[i] == '\r') {
        lineEnds.add(MarkupSearch.at(text, i, "\r\n") ? "\r\n" : "\r");
      } else if (text[i] == '\n' && (i == 0 || text[i - 1] != '\r')) {
        lineEnds.add("\n");
      }
    }
    return lineEnds.winner;
  }

  /** Counts choices. In a tie, the first to reach that count wins. */
  private static final class Votes {
    private final Map<String, Integer> counts = new HashMap<>();
    int total;
    String winner;
    private int most;

    Votes(String fallback) {
      winner = fallback;
    }

    /** Tells whether a choice has a fifth of the votes, as any has if there are none. */
    boolean isUsual(String choice) {
      return 5 * counts.getOrDefault(choice, 0) >= total;
    }

    void add(String choice) {
      total++;
      int count = counts.getOrDefault(choice, 0) + 1;
      counts.put(choice, count);
      if (count > most) {
        most = count;
        winner = choice;
      }
    }
  }
}
