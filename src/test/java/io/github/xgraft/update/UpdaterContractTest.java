package io.github.xgraft.update;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xgraft.Patch;
import io.github.xgraft.testing.Canonical;
import io.github.xgraft.testing.ObjectModel;
import io.github.xgraft.testing.Patches;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.jaxen.BaseXPath;
import org.jaxen.JaxenException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(
    mode = EnumSource.Mode.MATCH_NONE,
    names = {".*FLYWEIGHTS", "WRAPPED.*"})
class UpdaterContractTest {
  @Parameter TreeVariant variant;
  private ObjectModel model;
  private Updater updater;
  private Object document;

  @BeforeEach
  void parse() {
    model = variant.model;
    updater = variant.updater();
    document = variant.parse("<r xmlns:u='urn:u' k='1'><a/>x<![CDATA[y]]><b/></r>");
  }

  private Object node(String xpath) throws JaxenException {
    return new BaseXPath(xpath, updater.getNavigator()).selectSingleNode(document);
  }

  private void assertDocument(String expected) {
    assertThat(Canonical.of(model.write(document))).isEqualTo(Canonical.of(expected));
  }

  @Test
  void buildsADocumentFromNothing() {
    document = updater.createDocument();
    Object root = updater.createElement(document, "urn:p", "p:r");
    updater.appendChild(document, root, -1);
    updater.insertBefore(root, updater.createComment(document, "c"));
    updater.insertAfter(root, updater.createProcessingInstruction(document, "pi", "d"));
    updater.setNamespace(root, updater.createNamespace(root, "q", "urn:q"));
    updater.setAttribute(root, updater.createAttribute(root, "urn:q", "q:k", "v"));
    updater.appendChild(root, updater.createText(root, "<"), -1);
    updater.appendChild(root, updater.createCData(root, "&"), 0);
    assertDocument("<!--c--><p:r xmlns:p='urn:p' xmlns:q='urn:q' q:k='v'>&amp;&lt;</p:r><?pi d?>");
  }

  @Test
  void aRunOfTextIsOneNode() throws JaxenException {
    assertThat(node("string(/r/text())")).isEqualTo("xy");
    updater.appendChild(node("/r"), updater.createElement(document, null, "n"), 2);
    updater.remove(node("/r/text()"));
    assertDocument("<r xmlns:u='urn:u' k='1'><a/><n/><b/></r>");
  }

  @Test
  void setsReplacesAndRemovesAttributes() throws JaxenException {
    updater.setAttribute(node("/r"), updater.createAttribute(document, null, "k", "2"));
    assertThat(node("concat(count(/r/@*), /r/@k)")).isEqualTo("12");
    updater.setAttributeValue(node("/r/@k"), "3");
    assertThat(node("string(/r/@k)")).isEqualTo("3");
    updater.remove(node("/r/@k"));
    assertDocument("<r xmlns:u='urn:u'><a/>xy<b/></r>");
  }

  @Test
  void namespaceNodesAreReadEverywhereAndRemovedWhereDeclared() throws JaxenException {
    assertThat(node("concat(name(//a/namespace::u/..), //a/namespace::u)")).isEqualTo("aurn:u");
    assertThatThrownBy(() -> updater.remove(node("//a/namespace::u")))
        .isInstanceOf(InvalidNodeException.class);
    updater.remove(node("/r/namespace::u"));
    assertDocument("<r k='1'><a/>xy<b/></r>");
  }

  @Test
  void replacesTheRoot() throws JaxenException {
    updater.remove(node("/r"));
    updater.appendChild(document, updater.createElement(document, null, "s"), -1);
    assertDocument("<s/>");
  }

  @Test
  void refusesWrongNodesAndChangesNothing() throws JaxenException {
    List<Object> before = model.snapshot(document);
    Object root = node("/r");
    Object fresh = updater.createElement(document, null, "n");
    assertThatThrownBy(() -> updater.createText("no node", "t"))
        .isInstanceOf(InvalidContextException.class)
        .hasMessageContaining("java.lang.String");
    assertThatThrownBy(() -> updater.appendChild(node("/r/@k"), fresh, -1))
        .isInstanceOf(InvalidNodeException.class);
    assertThatThrownBy(() -> updater.appendChild(document, fresh, -1))
        .isInstanceOf(InvalidNodeException.class);
    assertThatThrownBy(() -> updater.appendChild(node("//a"), root, -1))
        .isInstanceOf(InvalidNodeException.class);
    assertThatThrownBy(() -> updater.setAttribute(root, fresh))
        .isInstanceOf(InvalidNodeException.class);
    assertThatThrownBy(() -> updater.setAttributeValue(root, "v"))
        .isInstanceOf(InvalidNodeException.class);
    assertThatThrownBy(() -> updater.appendChild(root, fresh, 9))
        .isInstanceOf(UpdateException.class);
    assertThat(model.snapshot(document)).isEqualTo(before);
  }

  @Test
  void saysWhatItExpectedAndWhatItFound() throws JaxenException {
    Object root = node("/r");
    Object attribute = node("/r/@k");
    Object fresh = updater.createElement(node("/r/namespace::u"), null, "n");
    Object inner = updater.createElement(node("/r/text()"), null, "m");
    updater.appendChild(fresh, inner, 0);
    Map<String, ThrowingCallable> calls =
        Map.of(
            "expected a node that has a parent, found an element", () -> updater.remove(fresh),
            "found java.lang.String; use the Updater for that", () -> updater.remove("no node"),
            "expected an element, found an attribute",
                () -> updater.setAttribute(attribute, attribute),
            "expected a detached attribute", () -> updater.setAttribute(fresh, attribute),
            "expected a namespace from createNamespace", () -> updater.setNamespace(root, fresh),
            "expected a node with a name, found the document node",
                () -> updater.rename(document, null, "n"),
            "expected a child of a document or an element",
                () -> updater.insertBefore(attribute, fresh),
            "a node that does not hold its new parent", () -> updater.appendChild(inner, fresh, -1),
            "a node that can stand beside the root",
                () -> updater.insertAfter(root, updater.createText(root, "t")),
            "use createNamespace", () -> updater.createAttribute(root, null, "xmlns:q", "urn:q"));
    calls.forEach(
        (message, call) ->
            assertThatThrownBy(call)
                .isInstanceOf(UpdateException.class)
                .hasMessageContaining(message));
    assertThatThrownBy(() -> updater.appendChild(root, fresh, -2))
        .hasMessage("position -2 is not between -1 and 3");
    assertThatThrownBy(() -> updater.createElement(root, null, "not a name"))
        .isInstanceOf(UpdateException.class)
        .hasMessageContaining(" refuses: ");
  }

  @Test
  void aNewRootTakesAnyPlaceAmongItsSiblings() throws JaxenException {
    document = variant.parse("<!--1--><r/><!--2-->");
    updater.remove(node("/r"));
    updater.appendChild(document, updater.createElement(document, null, "s"), 0);
    assertDocument("<s/><!--1--><!--2-->");
    updater.remove(node("/s"));
    updater.appendChild(document, updater.createElement(document, null, "t"), 2);
    assertDocument("<!--1--><!--2--><t/>");
  }

  @Test
  void insertsAndRenamesAmongNamesakes() throws JaxenException {
    updater.insertBefore(node("//a"), updater.createElement(document, null, "b"));
    assertThat(updater.rename(node("//a"), null, "b")).isTrue();
    assertDocument("<r xmlns:u='urn:u' k='1'><b/><b/>xy<b/></r>");
    if (node("/r") instanceof org.dom4j.Element root) {
      assertThat(List.copyOf(root.elements("b"))).isEqualTo(List.copyOf(root.elements()));
    }
  }

  @Test
  void aTreeOfAnotherModelIsToldWhatToDo() {
    Object other = (model == ObjectModel.DOM ? ObjectModel.XOM : ObjectModel.DOM).parse("<r/>");
    assertThat(Patches.failure(() -> Patch.parse("[]").apply(other, updater)).getMessage())
        .contains("pass the Updater for that object model");
  }
}
