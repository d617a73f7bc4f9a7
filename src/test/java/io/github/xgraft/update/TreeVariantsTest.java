package io.github.xgraft.update;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xgraft.Layout;
import io.github.xgraft.Patch;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.testing.Canonical;
import io.github.xgraft.testing.Generator;
import io.github.xgraft.testing.ObjectModel;
import io.github.xgraft.testing.Patches;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dom4j.Element;
import org.dom4j.bean.BeanDocumentFactory;
import org.dom4j.bean.BeanElement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** However a tree was built or wrapped, a patch does to it what it does to a file, or nothing. */
class TreeVariantsTest {
  private static final String STOP = "<g:assert test='false()'/>";

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 25));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomPatches(int seed) {
    Generator generator = new Generator(seed);
    assertLikeAFile(generator.document(), generator.operations(3), TreeVariant.values());
  }

  @Test
  void aBeanElementGainsNoAttributeThatItCouldNotLose() {
    org.dom4j.Document document = BeanDocumentFactory.getInstance().createDocument();
    document.add(new BeanElement("r", new Object()));
    Patch patch =
        Patches.parse(
            "<xu:append select='/r'><xu:attribute name='a'>1</xu:attribute></xu:append>" + STOP);
    assertThat(Patches.failure(() -> patch.apply(document, new Dom4jUpdater())))
        .hasMessageContaining("another DocumentFactory");
    assertThat(document.getRootElement().asXML()).isEqualTo("<r/>");
  }

  @Test
  void manyEditsUnderAWideParent() {
    String items =
        IntStream.range(0, 600).mapToObj(i -> "<a k='" + i % 2 + "'/> ").collect(joining());
    assertLikeAFile(
        "<r xmlns:p='urn:p'>" + items + "<z/></r>",
        """
        <xu:remove select="/r/a[@k='0']"/>
        <xu:insert-before select='/r/a[position() mod 50 = 0]'><b/>t</xu:insert-before>
        <g:move select='/r/a[position() &lt; 4]' to='/r/z'/>
        <xu:rename select='/r/a[7]'>p:c</xu:rename>
        <xu:update select='/r/a[last()]/preceding-sibling::a[1]/@k'>2</xu:update>
        <xu:append select='/r'><y/></xu:append>
        """,
        TreeVariant.values());
  }

  private static void assertLikeAFile(String input, String operations, TreeVariant... variants) {
    Patch patch = Patches.parse(operations).withLayout(Layout.EXACT);
    Patch failing = Patches.parse(operations + STOP);
    String expected = outcome(() -> Patches.apply(patch, input));
    for (TreeVariant variant : variants) {
      Object document = variant.parse(input);
      List<Object> before = variant.model.snapshot(document);
      assertLookUpsAreTrue(document);
      Patches.failure(() -> failing.apply(document, variant.updater()));
      assertThat(variant.model.snapshot(document))
          .as("%s%n%s%n%s", variant, input, operations)
          .isEqualTo(before);
      assertLookUpsAreTrue(document);
      String actual =
          outcome(
              () -> {
                patch.apply(document, variant.updater());
                return variant.model.write(document);
              });
      assertThat(actual).as("%s%n%s%n%s", variant, input, operations).isEqualTo(expected);
      assertLookUpsAreTrue(document);
    }
  }

  private static String outcome(Supplier<String> patching) {
    try {
      return Canonical.of(patching.get());
    } catch (PatchException e) {
      return e.code().name();
    }
  }

  /** Checks that all of a dom4j tree is from one factory, and that look-ups by name are right. */
  private static void assertLookUpsAreTrue(Object node) {
    if (node instanceof org.dom4j.Document document) {
      assertLookUpsAreTrue(document.getRootElement());
    } else if (node instanceof Element element) {
      List<Element> children = element.elements();
      for (String name : List.of("a", "b", "c", "d", "n")) {
        assertThat(List.copyOf(element.elements(name)))
            .isEqualTo(children.stream().filter(child -> child.getName().equals(name)).toList());
      }
      for (Element child : children) {
        assertThat(child).hasSameClassAs(element);
        assertLookUpsAreTrue(child);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"XOM", "WRAPPED_XOM"})
  void cdataStaysCData(TreeVariant variant) {
    Object document = variant.parse("<r><a><![CDATA[<]]></a><b>x<![CDATA[y]]></b></r>");
    Patches.parse(
            "<g:set select='/r/a'>z</g:set>"
                + "<xu:append select='/r'><xu:value-of select='/r/b'/></xu:append>")
        .apply(document, variant.updater());
    assertThat(variant.model.write(document))
        .contains("<r><a><![CDATA[z]]></a><b>x<![CDATA[y]]></b><b>x<![CDATA[y]]></b></r>");
  }

  @Test
  void copiesAndCommentsHoldEveryKindOfNode() {
    assertLikeAFile(
        "<r><a xmlns:p=\"urn:p\" p:k=\"&lt;\"><?p?><?q d?>t<p:b/></a><c><!--c--><?q d?></c></r>",
        "<xu:append select='/r'><xu:value-of select='/r/*'/></xu:append><g:comment-out select='/r/a[1]'/>",
        TreeVariant.values());
  }

  @Test
  void aDomKeepsItsIdsThroughARollback() {
    org.w3c.dom.Document dom = (org.w3c.dom.Document) TreeVariant.DOM.parse("<r n='i'/>");
    dom.getDocumentElement().setIdAttribute("n", true);
    Patches.failure(
        () -> Patches.parse("<xu:remove select='//@n'/>" + STOP).apply(dom, new DomUpdater()));
    assertThat(dom.getElementById("i")).isSameAs(dom.getDocumentElement());
  }

  @Test
  void aTreeWithoutADocumentOrNamespacesIsToldWhatToDo() {
    Patch patch = Patches.parse("<xu:remove select='//*[namespace-uri() = 1]'/>");
    assertThat(Patches.failure(() -> patch.apply(new org.jdom2.Element("r"), new Jdom2Updater())))
        .hasMessageContaining("put the element in a document");
    assertThat(Patches.failure(() -> patch.apply(new org.jdom2.Document(), new Jdom2Updater())))
        .hasMessageContaining("a document node that has a root element");
    Object undeclared = ObjectModel.PLAIN_DOM.parse("<p:r/>");
    assertThat(Patches.failure(() -> patch.apply(undeclared, new DomUpdater())))
        .hasMessageContaining("the DOM has no namespace for p:r");
  }

  @Test
  void anUpdaterThatCannotUndoIsReported() {
    Object dom = TreeVariant.DOM.parse("<r k='1'/>");
    Updater failing =
        TreeVariant.forward(
            Updater.class,
            new DomUpdater(),
            (method, result) -> {
              if (method.equals("setAttributeValue")) {
                throw new UpdateException("no");
              }
              return result;
            });
    assertThatThrownBy(() -> Patch.builder().update("//@k", "2").build().apply(dom, failing))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("the tree may be half changed");
  }

  @Test
  void aSharedFlyweightChangesOnlyWhereItIsSelected() {
    org.dom4j.Document document =
        (org.dom4j.Document) TreeVariant.DOM4J_FLYWEIGHTS.parse("<r><a k='1'/><a k='1'/></r>");
    List<Element> elements = document.getRootElement().elements();
    Object shared = elements.get(0).attribute(0);
    Patch.builder()
        .update("(//@k)[2]", "2")
        .expect("1")
        .build()
        .apply(document, new Dom4jUpdater());
    assertThat(document.getRootElement().asXML()).isEqualTo("<r><a k=\"1\"/><a k=\"2\"/></r>");
    assertThat(elements.get(0).attribute(0)).isSameAs(shared);
  }

  @Test
  void newNodesAreInTheW3cViewOfADom4jTree() {
    org.dom4j.Document document = (org.dom4j.Document) TreeVariant.DOM4J_DOM.parse("<r/>");
    Patches.parse("<xu:replace select='/r'><s k='v'>t<!--c--><?p d?><n/></s></xu:replace>")
        .apply(document, new Dom4jUpdater());
    org.w3c.dom.Element root = ((org.w3c.dom.Document) document).getDocumentElement();
    assertThat(root.getAttributeNode("k").getValue()).isEqualTo("v");
    assertThat(IntStream.range(0, 4).mapToObj(i -> root.getChildNodes().item(i).getNodeType()))
        .containsExactly(
            org.w3c.dom.Node.TEXT_NODE,
            org.w3c.dom.Node.COMMENT_NODE,
            org.w3c.dom.Node.PROCESSING_INSTRUCTION_NODE,
            org.w3c.dom.Node.ELEMENT_NODE);
  }

  @Test
  void aDom4jDeclarationAfterTheChildrenSurvivesARollback() {
    org.dom4j.Document document = (org.dom4j.Document) TreeVariant.DOM4J.parse("<r><a/></r>");
    document.getRootElement().addNamespace("p", "urn:p");
    String before = document.asXML();
    Patches.failure(
        () ->
            Patches.parse("<xu:remove select='//a'/>" + STOP).apply(document, new Dom4jUpdater()));
    assertThat(document.asXML()).isEqualTo(before);
  }
}
