package dev.closedform.processor.entry.javac.trees;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreeScanner;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the parameters whose value a method takes only through {@code BigDecimal.valueOf}, which
 * reads a double as its shortest decimal. A comparison with a literal agrees with that reading.
 */
final class DecimalParameters extends TreeScanner<@Nullable Void, @Nullable Void> {
  private final Set<String> converted = new TreeSet<>();
  private final Set<String> usedOtherwise = new TreeSet<>();

  private DecimalParameters() {}

  /** Returns those among some parameters. */
  static Set<String> of(MethodTree method, Set<String> doubles) {
    DecimalParameters uses = new DecimalParameters();
    uses.scan(method.getBody(), null);
    uses.converted.retainAll(doubles);
    uses.converted.removeAll(uses.usedOtherwise);
    return uses.converted;
  }

  @Override
  public @Nullable Void visitMethodInvocation(MethodInvocationTree call, @Nullable Void unused) {
    if (call.getMethodSelect().toString().matches("(java\\.math\\.)?BigDecimal\\.valueOf")
        && call.getArguments().size() == 1
        && call.getArguments().get(0) instanceof IdentifierTree name) {
      converted.add(name.toString());
      return null;
    }
    return super.visitMethodInvocation(call, null);
  }

  @Override
  public @Nullable Void visitBinary(BinaryTree tree, @Nullable Void unused) {
    boolean isPlainTest =
        Tests.isComparison(tree)
            && (isNameAndLiteral(tree.getLeftOperand(), tree.getRightOperand())
                || isNameAndLiteral(tree.getRightOperand(), tree.getLeftOperand()));
    return isPlainTest ? null : super.visitBinary(tree, null);
  }

  @Override
  public @Nullable Void visitIdentifier(IdentifierTree name, @Nullable Void unused) {
    usedOtherwise.add(name.toString());
    return null;
  }

  private static boolean isNameAndLiteral(Tree name, Tree literal) {
    return name instanceof IdentifierTree && literal instanceof LiteralTree;
  }
}
