package io.github.xgraft.internal.document.xpath;

import io.github.xgraft.internal.base.concurrent.LargeStack;
import io.github.xgraft.internal.base.xml.Limits;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jaxen.JaxenHandler;
import org.jaxen.expr.Expr;
import org.jaxen.expr.FunctionCallExpr;
import org.jaxen.saxpath.SAXPathException;
import org.jaxen.saxpath.XPathSyntaxException;
import org.jaxen.saxpath.base.XPathReader;

/** Compiles XPath text with jaxen's parser, and words its syntax errors. */
final class SelectorParser {
  private SelectorParser() {}

  static Selector parse(String text, NameBindings names, Functions.Use use) {
    try {
      return compile(text, names, use);
    } catch (XPathException e) {
      throw SyntaxAdvice.improve(e, text);
    }
  }

  static boolean isValid(String text) {
    try {
      compile(text, NameBindings.AS_WRITTEN, Functions.Use.SELECTOR);
      return true;
    } catch (XPathException e) {
      return false;
    }
  }

  private static Selector compile(String text, NameBindings names, Functions.Use use) {
    List<Token> tokens = Token.split(text);
    check(tokens);
    return LargeStack.callIfNeeded(() -> compile(text, tokens, names, use));
  }

  private static Selector compile(
      String text, List<Token> tokens, NameBindings names, Functions.Use use) {
    NameAliases aliases = new NameAliases();
    ExpressionFactory factory = new ExpressionFactory(names, aliases);
    Expr root = parseWithJaxen(aliases.replace(text, tokens), tokens, factory);
    for (FunctionCallExpr call : factory.calls) {
      Functions.check(call, use);
    }
    return new Selector(text, names, root, factory.variables, factory.freePrefixes);
  }

  /**
   * Refuses input on which jaxen would overflow the stack, miss an error or give a poor message.
   */
  private static void check(List<Token> tokens) {
    if (tokens.isEmpty()) {
      throw new XPathException("it is empty");
    }
    Deque<Token> open = new ArrayDeque<>();
    for (Token token : tokens) {
      char first = token.text().charAt(0);
      if (token.is("(") || token.is("[")) {
        open.push(token);
      } else if ((token.is(")") || token.is("]"))
          && (open.isEmpty() || open.pop().is("(") != token.is(")"))) {
        throw new XPathException("the " + first + token.where() + " closes nothing");
      } else if ((first == '"' || first == '\'') && token.text().indexOf(first, 1) < 0) {
        throw new XPathException("the quote" + token.where() + " is never closed");
      } else if (token.type() == Token.Type.MARK && "()[]@:,.".indexOf(first) < 0) {
        throw unexpected(token);
      }
      if (open.size() > Limits.XPATH_NESTING) {
        throw new XPathException(tooDeep());
      }
    }
    if (!open.isEmpty()) {
      throw new XPathException(
          "the " + open.element().text() + open.element().where() + " is never closed");
    }
  }

  private static Expr parseWithJaxen(String text, List<Token> tokens, ExpressionFactory factory) {
    JaxenHandler handler = new JaxenHandler();
    handler.setXPathFactory(factory);
    XPathReader reader = new XPathReader();
    reader.setXPathHandler(handler);
    try {
      reader.parse(text);
      return handler.getXPathExpr().getRootExpr();
    } catch (XPathSyntaxException e) {
      for (Token token : tokens) {
        if (e.getPosition() >= 0 && token.end() > e.getPosition()) {
          throw unexpected(token);
        }
      }
      throw new XPathException("it ends too early");
    } catch (SAXPathException | RuntimeException e) {
      throw new XPathException("it is not XPath 1.0");
    } catch (StackOverflowError e) {
      throw new XPathException(tooDeep(), e);
    }
  }

  private static XPathException unexpected(Token token) {
    return new XPathException("unexpected '" + token.text() + "'" + token.where());
  }

  private static String tooDeep() {
    return Limits.past("XPath nesting", Limits.XPATH_NESTING, "levels");
  }
}
