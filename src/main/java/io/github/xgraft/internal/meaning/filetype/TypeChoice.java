package io.github.xgraft.internal.meaning.filetype;

import io.github.xgraft.internal.base.store.FileBytes;
import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.xml.NearestMatch;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.meaning.patch.MergeKey;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which file types a run uses: the built-in ones or one of them, and the user's own. Immutable. */
public final class TypeChoice {
  /** Recognises a built-in type, and has none of the user's. */
  public static final TypeChoice DEFAULT = new TypeChoice(null, List.of());

  private static final String NONE = "none";

  /** A built-in type's name, {@link #NONE}, or null to recognise one. */
  private final @Nullable String forced;

  private final List<TypeDefinition> own;

  private TypeChoice(@Nullable String forced, List<TypeDefinition> own) {
    this.forced = forced;
    this.own = own;
  }

  /** Forces a built-in type, or turns them off with {@code none}. */
  public TypeChoice withName(String name) {
    if (!name.equals(NONE) && !BuiltInTypes.names().contains(name)) {
      throw new PatchException(
          PatchException.Code.INVALID_ARGUMENT,
          Location.of(name),
          "there is no such file type"
              + NearestMatch.suggest(
                  name,
                  BuiltInTypes.names(),
                  "; give a type file, none, or one of "
                      + String.join(", ", BuiltInTypes.names())));
    }
    return new TypeChoice(name, own);
  }

  /** Adds a user's type, which wins over the built-in one and over earlier ones. */
  public TypeChoice withFile(Path file) {
    byte[] bytes = FileBytes.read(file, PatchException.Code.INVALID_ARGUMENT);
    return with(
        InvalidInputException.as(
            PatchException.Code.INVALID_ARGUMENT,
            () -> TypeReader.read(DecodedText.decodeOr(file.toString(), bytes, null))));
  }

  /** Gives the elements of one name a key, anywhere, which wins over every type so far. */
  public TypeChoice withKey(String element, MergeKey key) {
    Rule rule = new Rule();
    rule.identification = Identification.by(Key.of(key.paths()));
    var clause = new TypeDefinition.Clause(new PathPattern(element, false), rule, null);
    return with(new TypeDefinition("", "", false, List.of(), List.of(clause), List.of()));
  }

  /** Adds another choice, which wins over this one. */
  public TypeChoice plus(TypeChoice other) {
    List<TypeDefinition> both = new ArrayList<>(own);
    both.addAll(other.own);
    return new TypeChoice(other.forced != null ? other.forced : forced, List.copyOf(both));
  }

  private TypeChoice with(TypeDefinition type) {
    return plus(new TypeChoice(null, List.of(type)));
  }

  /** Chooses the type of the document that holds a node. This reads the types that could fit. */
  public FileType of(Tree tree, Object node) {
    Object top = tree.top(node);
    Object root = tree.isElement(top) ? top : tree.childElements(top).next();
    if (root == null) {
      return FileType.NONE;
    }
    ElementView<?> view = ElementView.of(tree, root);
    TypeDefinition builtIn =
        forced == null
            ? BuiltInTypes.recognise(view)
            : forced.equals(NONE) ? null : BuiltInTypes.named(forced);
    List<TypeDefinition> serving = new ArrayList<>();
    for (TypeDefinition type : own) {
      if (type.serves(view)) {
        serving.add(type);
      }
    }
    return new FileType(builtIn, serving);
  }
}
