package io.github.xgraft.internal.document.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.testing.Canonical;
import io.github.xgraft.testing.Generator;
import io.github.xgraft.testing.Patches;
import io.github.xgraft.update.DomUpdater;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ElementSearchTest {
  private static final String READ_EVERY_NODE = "<g:assert test='count(//node()) > 0'/>";

  private static String outcome(String operations, String input) {
    try {
      return Patches.apply(Patches.parse(operations), input);
    } catch (PatchException e) {
      return e.code().name();
    }
  }

  @Test
  void aPartlyReadTreeGivesTheBytesOfOneThatWasReadWhole() {
    for (int seed = 0; seed < Integer.getInteger("seeds", 300); seed++) {
      Generator generator = new Generator(seed);
      String input = generator.document();
      String search =
          generator.pick(
              "//a", "//c", "/r/b", "/r/a/b", "//b/c", "/r/*[@k=\"1\"]", "//*/a[@v=\"2\"]");
      String operations =
          "<xu:append g:expect='*' select='%s'>%s</xu:append>"
                  .formatted(
                      search, generator.pick("<c/>", "<xu:attribute name='n'>1</xu:attribute>"))
              + generator.operations(generator.below(3));
      assertThat(outcome(operations, input))
          .as("%s%n%s", input, operations)
          .isEqualTo(outcome(READ_EVERY_NODE + operations, input));
    }
  }

  @Test
  void theIndexFindsTheRepeatedChildrenThatAWalkDoes() {
    Tree dom = Tree.of(new DomUpdater().getNavigator());
    Set<Boolean> answers = new HashSet<>();
    for (int seed = 0; seed < Integer.getInteger("seeds", 300); seed++) {
      Generator generator = new Generator(seed);
      String input = generator.document();
      String parent = generator.pick("r", "a", "b", "d");
      String child = generator.pick("a", "b", "d");
      boolean walked = dom.repeatsUnder(Canonical.dom(input.getBytes(UTF_8), true), parent, child);
      SourceDocument file = SourceDocument.parse(DecodedText.of("", input));
      assertThat(SourceModel.TREE.repeatsUnder(file, parent, child)).as(input).isEqualTo(walked);
      answers.add(walked);
    }
    assertThat(answers).hasSize(2);
  }

  @Test
  void textInAnAncestorThatWasNotReadStillStopsTheLayout() {
    String append = "<xu:append select='/r/p/a'><b/></xu:append>";
    assertThat(outcome(append, "<r><!--c--><x/>text<p>\n  <a/>\n</p></r>"))
        .isEqualTo("<r><!--c--><x/>text<p>\n  <a><b/></a>\n</p></r>");
    assertThat(outcome(append, "<r><!--c--><x/><?p?><p>\n  <a/>\n</p></r>"))
        .isEqualTo("<r><!--c--><x/><?p?><p>\n  <a>\n    <b/>\n  </a>\n</p></r>");
  }

  @Test
  void textThatIsReadWithoutNodesEqualsThatOfTheNodes() {
    Tree tree = SourceModel.TREE;
    for (int seed = 0; seed < Integer.getInteger("seeds", 300); seed++) {
      String input = new Generator(seed).document();
      for (Object element :
          tree.elementsFrom(SourceDocument.parse(DecodedText.of("", input))).toList()) {
        assertThat(tree.value(element))
            .as(input)
            .isEqualTo(
                tree.descendants(element).toList().stream()
                    .filter(node -> tree.kind(node) == NodeKind.TEXT)
                    .map(tree::value)
                    .collect(Collectors.joining()));
      }
    }
  }
}
