package dev.closedform.processor.read.notation;

import dev.closedform.processor.model.formula.Expr;

/** A formula, with the text that it was read from. */
public record ParsedFormula(Expr root, SourceText source) {}
