package dev.closedform.processor.entry.cli;

import dev.closedform.Form;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.limit.Limits;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.MethodRequest;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Owner;
import dev.closedform.processor.model.request.Problem;
import dev.closedform.processor.model.request.Visibility;
import dev.closedform.processor.model.solution.SolvedMethod;
import dev.closedform.processor.pipeline.Attribute;
import dev.closedform.processor.pipeline.Finding;
import dev.closedform.processor.pipeline.IntegerResult;
import dev.closedform.processor.pipeline.LimitOptions;
import dev.closedform.processor.pipeline.MethodResult;
import dev.closedform.processor.pipeline.Pipeline;
import dev.closedform.processor.write.java.EvaluatorWriter;
import dev.closedform.processor.write.report.Evaluation;
import dev.closedform.processor.write.report.HtmlReport;
import dev.closedform.processor.write.report.JsonReport;
import dev.closedform.processor.write.report.LatexReport;
import dev.closedform.processor.write.report.MaximaScript;
import dev.closedform.processor.write.report.TextReport;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Solves one formula, and prints it in the format asked for. */
@Command(
    name = "java -jar closedform-processor.jar",
    mixinStandardHelpOptions = true,
    versionProvider = SolveCommand.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    description = "Finds and proves the closed form or the recurrence of a sum.",
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:solved",
      "1:a proved refusal or a false claim",
      "2:bad input",
      "3:not decided",
      "4:an internal error"
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  ... 'sum(k = 0..n, binomial(n, k)^2)'",
      "  ... 'Sum_{k=0..n} C(n,k)^2*C(n+k,k)^2' --at n=0..20",
      "  ... 'sum(k = 1..n, k*x^k)' --at n=100,x=1/2",
      "  ... 'sum(k = 1..n, k^3)' --equal-to '(n*(n + 1)/2)^2'",
      "  ... 'a(n) = 2*a(n - 1) + 1; a(0) = 0' --format latex",
      "  ... 'sum(k = 0..n, k!)' --allow RUNNING_SUM",
      "  ... 'sum(k = 1..inf, 1/k^2)' --digits 50",
      "  ... - --format html < formula.txt > proof.html"
    })
final class SolveCommand implements Callable<Integer> {
  private enum Format {
    TEXT,
    LATEX,
    JSON,
    JAVA,
    MAXIMA,
    HTML
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"ClosedForm " + Main.class.getPackage().getImplementationVersion()};
    }
  }

  private static final String TYPE_NAME = "Sums";

  private final InputStream in;
  private final PrintWriter out;
  private final PrintWriter err;

  @Parameters(
      paramLabel = "FORMULA",
      description = "A sum or a recurrence in any supported notation; - reads standard input.")
  private String formula = "";

  @Option(
      names = "--at",
      split = ",",
      paramLabel = "NAME=VALUE",
      description = "Evaluates at n=100, x=1/2 or each of n=0..20; a fraction is exact.")
  private List<String> at = new ArrayList<>();

  @Option(
      names = "--digits",
      paramLabel = "N",
      description = "Rounds a real value of --at to N digits, and not to 20.")
  private int digits = Evaluation.DIGITS;

  @Option(names = "--equal-to", paramLabel = "FORMULA", description = "A claim to prove.")
  private String equalTo = "";

  @Option(
      names = "--where",
      paramLabel = "CONDITION",
      description = "Comparisons joined by &&, which may be assumed.")
  private String where = "";

  @Option(
      names = "--allow",
      paramLabel = "FORM",
      description = "The weakest form accepted: CLOSED, RECURRENCE (the default) or RUNNING_SUM.")
  private Form allow = Form.RECURRENCE;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), latex, json, java, maxima or html.")
  private Format format = Format.TEXT;

  @Option(
      names = "-A",
      paramLabel = "OPTION=N",
      description = "Changes a limit as for javac: -Aclosedform.timeLimit=300.")
  private Map<String, String> options = new HashMap<>();

  SolveCommand(InputStream in, PrintWriter out, PrintWriter err) {
    this.in = in;
    this.out = out;
    this.err = err;
  }

  @Override
  public Integer call() {
    try {
      Limits limits = limits();
      if (digits < 1) {
        throw new Refusal(Tag.SYNTAX, "--digits needs a positive number.");
      }
      String text = formula.equals("-") ? StandardInput.read(in, limits) : formula;
      Question question = Budget.run(limits, () -> Question.read(texts(text), allow, at));
      MethodResult outcome =
          Progress.during(err, limits, () -> Pipeline.run(question.declaration(), limits));
      if (outcome instanceof MethodResult.Solved solved) {
        out.print(
            Progress.during(
                err, limits, () -> Budget.run(limits, () -> render(solved.method(), question))));
        return 0;
      }
      return fail(((MethodResult.Failed) outcome).error());
    } catch (RuntimeException | VirtualMachineError failure) {
      return fail(Finding.of(failure));
    }
  }

  private Limits limits() {
    List<String> known = Arrays.stream(Limit.values()).map(Limit::option).toList();
    for (String option : options.keySet()) {
      if (!known.contains(option)) {
        throw new Refusal(
            Tag.SYNTAX,
            "There is no limit -A" + option + ". The limits are " + String.join(", ", known) + ".");
      }
    }
    return LimitOptions.read(options);
  }

  private Map<Attribute, String> texts(String text) {
    if (text.matches("--[a-z-]+")) {
      throw new Refusal(Tag.SYNTAX, "There is no option " + text + ". See --help.");
    }
    Map<Attribute, String> texts = new EnumMap<>(Attribute.class);
    texts.put(Attribute.EQUAL_TO, equalTo);
    texts.put(Attribute.WHERE, where);
    texts.values().removeIf(String::isEmpty);
    texts.put(Attribute.VALUE, text.strip());
    if (!formula.equals("-") && texts.values().stream().anyMatch(each -> each.contains("\ufffd"))) {
      throw new Refusal(
          Tag.SYNTAX,
          "An argument has characters that this locale cannot pass on. Use a UTF-8 locale, or give"
              + " the formula on standard input with -.");
    }
    return texts;
  }

  private String render(SolvedMethod solved, Question question) {
    List<Evaluation> values =
        question.points().stream().map(Evaluation.of(solved, digits)).toList();
    SolvedMethod method = withNarrowestResult(solved);
    return switch (format) {
      case TEXT -> TextReport.of(method, values);
      case LATEX -> LatexReport.of(method, values);
      case JSON -> JsonReport.of(method, values);
      case MAXIMA -> MaximaScript.of(method);
      case HTML -> HtmlReport.page("ClosedForm", List.of(method));
      case JAVA ->
          EvaluatorWriter.source(
              new Owner("", List.of(TYPE_NAME), false, Visibility.PUBLIC), List.of(method));
    };
  }

  private static SolvedMethod withNarrowestResult(SolvedMethod method) {
    MethodRequest request = method.request();
    Problem problem = request.problem();
    boolean isReal = method.solution().isReal() || Definitions.isReal(problem.definition());
    boolean isIntegral =
        !isReal
            && problem.parameters().stream().allMatch(parameter -> parameter.type().isIntegral())
            && IntegerResult.fits(problem, method.solution());
    return new SolvedMethod(
        new MethodRequest(
            request.name(),
            request.visibility(),
            request.isStatic(),
            request.parameterNames(),
            request.facade(),
            isReal ? NumberType.DOUBLE : isIntegral ? NumberType.BIG_INTEGER : NumberType.RATIONAL,
            request.shape(),
            request.mathContext(),
            request.modulus(),
            problem),
        method.solution());
  }

  private int fail(Finding error) {
    if (format == Format.JSON) {
      out.print(JsonReport.ofError(error.tag(), error.reason()));
    }
    err.println(error.message().replaceAll("allow = Form\\.(\\w+)", "--allow $1"));
    return switch (error.tag()) {
      case NO_CLOSED_FORM, FALSE_CLAIM, UNDEFINED, NOT_HYPERGEOMETRIC -> 1;
      case SYNTAX, SIGNATURE -> 2;
      case UNSUPPORTED, LIMIT_EXCEEDED -> 3;
      case INTERNAL -> 4;
    };
  }
}
