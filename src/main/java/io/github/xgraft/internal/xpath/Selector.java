package io.github.xgraft.internal.xpath;

import io.github.xgraft.internal.tree.NodeKind;
import io.github.xgraft.internal.xml.Limits;
import java.util.Collections;
import java.util.Set;
import org.jaxen.JaxenHandler;
import org.jaxen.expr.Expr;
import org.jaxen.expr.FunctionCallExpr;
import org.jaxen.saxpath.SAXPathException;
import org.jaxen.saxpath.XPathSyntaxException;
import org.jaxen.saxpath.base.XPathReader;
import org.jspecify.annotations.Nullable;

/** A compiled XPath expression. It is immutable. */
public final class Selector {
  private final String text;
  private final NameBindings names;
  private final Expr root;
  private final Set<String> variables;
  private final Set<String> freePrefixes;

  private Selector(String text, NameBindings names, boolean allowFirst) {
    this.text = text;
    this.names = names;
    ExpressionFactory factory = new ExpressionFactory(names);
    this.root = parse(text, factory);
    for (FunctionCallExpr call : factory.calls) {
      Functions.check(call, allowFirst);
    }
    this.variables = factory.variables;
    this.freePrefixes = factory.freePrefixes;
  }

  /** Compiles an expression, or throws {@link XPathException}. */
  public static Selector compile(String text, NameBindings names) {
    return new Selector(text, names, false);
  }

  /** Compiles a position among children, in which there is also {@code first()}. */
  public static Selector position(String text, NameBindings names) {
    return new Selector(text, names, true);
  }

  private static Expr parse(String text, ExpressionFactory factory) {
    Token.check(text);
    JaxenHandler handler = new JaxenHandler();
    handler.setXPathFactory(factory);
    XPathReader reader = new XPathReader();
    reader.setXPathHandler(handler);
    try {
      reader.parse(text);
      return handler.getXPathExpr().getRootExpr();
    } catch (XPathSyntaxException e) {
      throw new XPathException(
          e.getPosition() < 0 || e.getPosition() >= text.length()
              ? "it ends too early"
              : e.getMessage() + " at character " + (e.getPosition() + 1));
    } catch (SAXPathException | RuntimeException e) {
      throw new XPathException("it is not XPath 1.0");
    } catch (StackOverflowError e) {
      throw new XPathException(tooDeep());
    }
  }

  static String tooDeep() {
    return Limits.past("XPath nesting", Limits.XPATH_NESTING, "levels");
  }

  /** Compiles another expression in which names mean the same. */
  public Selector derive(String other) {
    return compile(other, names);
  }

  public String text() {
    return text;
  }

  public NameBindings names() {
    return names;
  }

  public Set<String> variables() {
    return Collections.unmodifiableSet(variables);
  }

  /** Returns the prefixes that the patch leaves to the document. */
  public Set<String> freePrefixes() {
    return Collections.unmodifiableSet(freePrefixes);
  }

  public boolean maySelectNodes() {
    StaticTypes.Yield type = StaticTypes.of(root);
    return type == StaticTypes.Yield.NODES || type == StaticTypes.Yield.UNKNOWN;
  }

  /** Returns the one kind of node that this can select, or null if its text does not tell. */
  public @Nullable NodeKind kind() {
    Object last = root instanceof org.jaxen.expr.PathExpr path ? path.getLocationPath() : root;
    return last instanceof CompiledPath walk ? walk.kind() : null;
  }

  Expr root() {
    return root;
  }
}
