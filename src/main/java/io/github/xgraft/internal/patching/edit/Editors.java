package io.github.xgraft.internal.patching.edit;

/** The means to change one document. */
public record Editors(
    DocumentView view,
    Journal journal,
    NodeFactory factory,
    ChildEditor children,
    AttributeEditor attributes) {
  public static Editors of(DocumentView view) {
    Journal journal = new Journal(view.document(), view.evaluator());
    NodeFactory factory = new NodeFactory(view);
    return new Editors(
        view,
        journal,
        factory,
        new ChildEditor(view, journal),
        new AttributeEditor(view, journal, factory));
  }

  public NameEditor names() {
    return new NameEditor(this);
  }

  public ValueEditor values() {
    return new ValueEditor(this);
  }
}
