package io.github.xgraft.update;

import io.github.xgraft.testing.ObjectModel;
import java.io.StringReader;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.dom4j.Attribute;
import org.dom4j.CDATA;
import org.dom4j.Comment;
import org.dom4j.DocumentException;
import org.dom4j.DocumentFactory;
import org.dom4j.Element;
import org.dom4j.QName;
import org.dom4j.Text;
import org.dom4j.dom.DOMDocumentFactory;
import org.dom4j.io.SAXReader;
import org.dom4j.tree.FlyweightAttribute;
import org.dom4j.tree.FlyweightCDATA;
import org.dom4j.tree.FlyweightComment;
import org.dom4j.tree.FlyweightText;
import org.dom4j.util.IndexedDocumentFactory;
import org.dom4j.util.NonLazyDocumentFactory;
import org.dom4j.util.UserDataDocumentFactory;
import org.jaxen.Navigator;

/** The object models, and the other ways in which a caller may build or wrap them. */
enum TreeVariant {
  DOM(ObjectModel.DOM),
  JDOM2(ObjectModel.JDOM2),
  XOM(ObjectModel.XOM),
  DOM4J(ObjectModel.DOM4J),
  DOM4J_NON_LAZY(ObjectModel.DOM4J),
  DOM4J_DOM(ObjectModel.DOM4J),
  DOM4J_INDEXED(ObjectModel.DOM4J),
  DOM4J_USER_DATA(ObjectModel.DOM4J),
  DOM4J_FLYWEIGHTS(ObjectModel.DOM4J),
  WRAPPED_DOM(ObjectModel.DOM),
  WRAPPED_JDOM2(ObjectModel.JDOM2),
  WRAPPED_XOM(ObjectModel.XOM),
  WRAPPED_FLYWEIGHTS(ObjectModel.DOM4J);

  final ObjectModel model;

  TreeVariant(ObjectModel model) {
    this.model = model;
  }

  Object parse(String xml) {
    try {
      return model == ObjectModel.DOM4J
          ? new SAXReader(factory()).read(new StringReader(xml))
          : model.parse(xml);
    } catch (DocumentException e) {
      throw new IllegalArgumentException(xml, e);
    }
  }

  private DocumentFactory factory() {
    return switch (this) {
      case DOM4J_NON_LAZY -> NonLazyDocumentFactory.getInstance();
      case DOM4J_DOM -> DOMDocumentFactory.getInstance();
      case DOM4J_INDEXED -> IndexedDocumentFactory.getInstance();
      case DOM4J_USER_DATA -> UserDataDocumentFactory.getInstance();
      case DOM4J_FLYWEIGHTS, WRAPPED_FLYWEIGHTS -> new FlyweightFactory();
      default -> DocumentFactory.getInstance();
    };
  }

  /** A wrapped variant has a pass-through around both the updater and its navigator. */
  Updater updater() {
    Updater updater = model.updater();
    if (!name().startsWith("WRAPPED")) {
      return updater;
    }
    Navigator navigator = forward(Navigator.class, updater.getNavigator(), (name, value) -> value);
    return forward(
        Updater.class, updater, (name, value) -> name.equals("getNavigator") ? navigator : value);
  }

  /** Forwards every call, and passes the method's name and result through a function. */
  static <T> T forward(Class<T> type, T target, BiFunction<String, Object, Object> result) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              try {
                return result.apply(method.getName(), method.invoke(target, arguments));
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            }));
  }

  /** Shares one read-only node among all the places that have the same value. */
  private static final class FlyweightFactory extends DocumentFactory {
    private static final long serialVersionUID = 1;
    private final transient Map<String, Text> texts = new HashMap<>();
    private final transient Map<String, Attribute> attributes = new HashMap<>();

    @Override
    public Text createText(String text) {
      return texts.computeIfAbsent(text, FlyweightText::new);
    }

    @Override
    public Attribute createAttribute(Element owner, QName name, String value) {
      return attributes.computeIfAbsent(
          name.getQualifiedName() + " " + name.getNamespaceURI() + " " + value,
          key -> new FlyweightAttribute(name, value));
    }

    @Override
    public CDATA createCDATA(String text) {
      return new FlyweightCDATA(text);
    }

    @Override
    public Comment createComment(String text) {
      return new FlyweightComment(text);
    }
  }
}
