package io.github.xgraft.internal.document.source;

import io.github.xgraft.internal.base.text.OutputBuffer;
import io.github.xgraft.internal.base.xml.Escaper;
import org.jspecify.annotations.Nullable;

/** Writes the tags that the source has, changing only the names and values that were edited. */
final class TagWriter {
  private final OutputBuffer out;
  private final FileStyle style;
  private final Escaper escaper;

  TagWriter(OutputBuffer out, FileStyle style, Escaper escaper) {
    this.out = out;
    this.style = style;
    this.escaper = escaper;
  }

  void open(SourceElement element, Reindenter shift) {
    if (element.renamed) {
      out.write("<" + element.qname());
    } else {
      out.copy(
          element.text(),
          element.start(),
          MarkupSearch.nameEnd(element.text(), element.start() + 1));
    }
    SourceAttribute last = null;
    for (SourceAttribute attribute : element.tag()) {
      if (attribute.isWritten() && attribute.isNew()) {
        add(attribute, last, indentAfter(last, shift));
      } else if (attribute.isWritten()) {
        keep(attribute, shift);
        last = attribute;
      }
    }
    byte[] text = element.text();
    int end = element.contentStart();
    int closer = end - (element.isEmptyTag() ? 2 : 1);
    int space = MarkupSearch.skipTagSpaceBack(text, closer);
    boolean opens = element.isEmptyTag() && element.first() != null;
    // The space in <a /> belongs to the empty-tag form.
    if (!opens || OutputBuffer.indentBefore(text, closer) != null) {
      space(text, space, closer, shift);
    }
    out.copy(text, opens ? end - 1 : closer, end);
  }

  void close(SourceElement element) {
    if (element.isEmptyTag()) {
      if (element.first() != null) {
        out.write("</" + element.qname() + ">");
      }
    } else if (element.renamed) {
      out.write("</" + element.qname());
      out.copy(
          element.text(),
          MarkupSearch.nameEnd(element.text(), element.contentEnd() + 2),
          element.end());
    } else {
      out.copy(element.text(), element.contentEnd(), element.end());
    }
  }

  private static @Nullable String indentAfter(@Nullable SourceAttribute last, Reindenter shift) {
    String indent = last == null ? null : OutputBuffer.indentBefore(last.text(), last.nameStart());
    return indent == null ? null : shift.indent(indent);
  }

  private void add(
      SourceAttribute attribute, @Nullable SourceAttribute last, @Nullable String indent) {
    char quote = last == null ? style.quote() : last.quote();
    out.write(indent == null ? " " : style.lineEnd() + indent);
    out.write(
        attribute.qname() + "=" + quote + escaper.attribute(attribute.value(), quote) + quote);
  }

  private void keep(SourceAttribute attribute, Reindenter shift) {
    byte[] text = attribute.text();
    int copied = attribute.nameStart();
    space(text, attribute.start(), copied, shift);
    if (attribute.renamed) {
      out.write(attribute.qname());
      copied = MarkupSearch.nameEnd(text, copied);
    }
    if (attribute.revalued) {
      out.copy(text, copied, attribute.valueStart());
      out.write(escaper.attribute(attribute.value(), attribute.quote()));
      copied = attribute.end() - 1;
    }
    out.copy(text, copied, attribute.end());
  }

  private void space(byte[] text, int from, int to, Reindenter shift) {
    if (shift.moves()) {
      out.write(shift.space(MarkupSearch.string(text, from, to)));
    } else {
      out.copy(text, from, to);
    }
  }
}
