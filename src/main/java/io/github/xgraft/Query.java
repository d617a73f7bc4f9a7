package io.github.xgraft;

import io.github.xgraft.internal.dialect.SyntaxChecker;
import io.github.xgraft.internal.source.MarkupSearch;
import io.github.xgraft.internal.source.SourceDocument;
import io.github.xgraft.internal.source.SourceElement;
import io.github.xgraft.internal.source.SourceModel;
import io.github.xgraft.internal.store.FileBytes;
import io.github.xgraft.internal.store.Transaction;
import io.github.xgraft.internal.text.DecodedText;
import io.github.xgraft.internal.text.InvalidInputException;
import io.github.xgraft.internal.xml.LargeStack;
import io.github.xgraft.internal.xml.UnreadEntity;
import io.github.xgraft.internal.xpath.Evaluator;
import io.github.xgraft.internal.xpath.NameBindings;
import io.github.xgraft.internal.xpath.NoMatchExplainer;
import io.github.xgraft.internal.xpath.Selector;
import io.github.xgraft.internal.xpath.XPathException;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tries a selector on a file, with names that read as they do in a patch. It is immutable. */
public final class Query {
  /**
   * One result.
   *
   * @param location where the node is, or the whole file for a computed value
   * @param value its string value
   * @param markup an element's start tag as written, or else empty
   */
  public record Match(Location location, String value, String markup) {}

  private final Selector selector;
  private final @Nullable Charset encoding;

  private Query(Selector selector, @Nullable Charset encoding) {
    this.selector = selector;
    this.encoding = encoding;
  }

  /** Compiles an XPath expression. */
  public static Query of(String xpath) {
    Location location = Location.of("selector");
    Selector selector =
        LargeStack.call(
            () ->
                InvalidInputException.as(
                    Code.INVALID_ARGUMENT,
                    () -> SyntaxChecker.xpath(xpath, NameBindings.AS_WRITTEN, location)));
    for (String variable : selector.variables()) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          location,
          "unknown variable $" + variable + "; write its value in quotes");
    }
    return new Query(selector, null);
  }

  /** Names the encoding of a file that has no byte-order mark. */
  public Query withEncoding(Charset charset) {
    return new Query(selector, charset);
  }

  /**
   * Returns the matches in document order. With none it throws, saying where the selector stopped.
   */
  public List<Match> find(Path file) {
    return find(file.toString(), Transaction.readWhole(file));
  }

  /** Does the same for a stream, which messages call by this name. */
  public List<Match> find(InputStream in, String name) {
    return find(name, FileBytes.read(name, in, Code.INVALID_DOCUMENT));
  }

  private List<Match> find(String name, byte[] bytes) {
    return LargeStack.call(
        () -> {
          SourceDocument document =
              InvalidInputException.as(
                  Code.INVALID_DOCUMENT,
                  () -> SourceDocument.parse(DecodedText.decode(name, bytes, encoding)));
          try {
            return find(document, Location.of(name));
          } catch (XPathException e) {
            throw new PatchException(
                Code.NO_MATCH,
                Location.of(name),
                "cannot evaluate " + selector.text() + "\n  " + e.getMessage(),
                selector.text(),
                0,
                List.of());
          }
        });
  }

  private List<Match> find(SourceDocument document, Location file) {
    Evaluator evaluator = new Evaluator(SourceModel.TREE, document, variable -> "");
    Object value = evaluator.evaluate(selector, document);
    if (!(value instanceof List<?> nodes)) {
      return List.of(new Match(file, UnreadEntity.spell(evaluator.string(value)), ""));
    }
    if (nodes.isEmpty()) {
      String why =
          new NoMatchExplainer(evaluator, node -> document.locate(node).line(), UnreadEntity::spell)
              .explain(selector);
      throw new PatchException(
          Code.NO_MATCH,
          file,
          "nothing matches " + selector.text() + (why.isEmpty() ? "" : "\n  " + why),
          selector.text(),
          0,
          List.of());
    }
    return nodes.stream()
        .map(
            node ->
                new Match(
                    document.locate(node),
                    UnreadEntity.spell(SourceModel.TREE.value(node)),
                    node instanceof SourceElement element
                        ? MarkupSearch.string(
                            element.text(), element.start(), element.contentStart())
                        : ""))
        .toList();
  }
}
