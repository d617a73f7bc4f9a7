package io.github.xgraft.internal.tree;

/** The kinds of node. */
public enum NodeKind {
  DOCUMENT("the document node"),
  ELEMENT("an element"),
  ATTRIBUTE("an attribute"),
  NAMESPACE("a namespace declaration"),
  TEXT("text"),
  COMMENT("a comment"),
  INSTRUCTION("a processing instruction"),
  /** A child that holds a place but that XPath does not see, such as a DOCTYPE. */
  HIDDEN("a node that XPath does not see"),
  /** Not a node of this model. */
  FOREIGN("a foreign object");

  private final String phrase;

  NodeKind(String phrase) {
    this.phrase = phrase;
  }

  public String phrase() {
    return phrase;
  }

  public boolean isParent() {
    return this == DOCUMENT || this == ELEMENT;
  }

  public boolean isChild() {
    return this == ELEMENT || this == TEXT || this == COMMENT || this == INSTRUCTION;
  }
}
