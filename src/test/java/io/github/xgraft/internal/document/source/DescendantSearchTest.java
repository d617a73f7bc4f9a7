package io.github.xgraft.internal.document.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.testing.Generator;
import io.github.xgraft.testing.Patches;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class DescendantSearchTest {
  private static final String[] EDITS = {
    "",
    "<xu:append select='/r/*[1]' g:expect='*'><xu:copy-of select='/r/node()'/></xu:append>",
    "<xu:update select='(//@v)[last()]' g:expect='*'>3</xu:update>",
    "<xu:rename select='/r/a/b' g:expect='*'>a</xu:rename>",
    "<xu:update select='/r/b/@k' g:expect='*'>1</xu:update>",
    "<xu:append select='/r/c' g:expect='*'><b><a k='1'/></b></xu:append>",
    "<xu:remove select='/r/*[1]' g:expect='*'/>"
  };

  @Test
  void aSearchSelectsWhatAWalkDoes() {
    for (int seed = 0; seed < Integer.getInteger("seeds", 400); seed++) {
      Generator generator = new Generator(seed);
      String input = generator.document();
      String edits = generator.pick(EDITS) + generator.pick(EDITS);
      String step =
          generator.pick("*", "a", "b")
              + generator.pick("", "[@k='1']", "[@v='3']", "[@v='é&amp;']", "[b/@k='1']");
      UnaryOperator<String> marking =
          path ->
              Patches.apply(
                  Patches.parse(
                      edits + "<xu:rename g:expect='*' select=\"" + path + "\">hit</xu:rename>"),
                  input);
      assertThat(marking.apply("//" + step))
          .as("%s%n%s%n%s", input, edits, step)
          .isEqualTo(marking.apply("/*/descendant-or-self::" + step));
    }
  }

  @Test
  void twoThreadsFindWhatOneDoes() {
    for (int seed = 0; seed < Integer.getInteger("seeds", 300); seed++) {
      Generator generator = new Generator(seed);
      String input = generator.document();
      ElementMatcher key =
          new ElementMatcher(generator.pick("a", "b"), seed % 2 == 0 ? null : "k", "1");
      boolean expanded = seed % 3 == 0;
      assertThat(search(input, expanded, key, 1))
          .as(input)
          .isEqualTo(search(input, expanded, key, Integer.MAX_VALUE));
    }
  }

  /** Lists where each element found starts, then its parent, and then the root's children. */
  private static List<Integer> search(
      String input, boolean expanded, ElementMatcher key, int sharedFrom) {
    SourceDocument document = SourceDocument.parse(DecodedText.of("", input));
    if (expanded) {
      document.root().first();
    }
    List<Integer> starts = new ArrayList<>();
    for (Object found : DescendantSearch.in(document, key, sharedFrom)) {
      starts.addAll(List.of(((SourceNode) found).start, ((SourceNode) found).parent.start));
    }
    document.root().children().forEach(child -> starts.add(child.start));
    return starts;
  }
}
