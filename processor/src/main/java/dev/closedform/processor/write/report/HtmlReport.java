package dev.closedform.processor.write.report;

import dev.closedform.processor.model.request.MethodRequest;
import dev.closedform.processor.model.solution.SolvedMethod;
import java.util.List;

/** A page that needs nothing but itself: no script, no font and no network. */
public final class HtmlReport {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <style>
      :root { color-scheme: light dark; }
      body { font: 1rem/1.5 system-ui, sans-serif; max-width: 60rem; margin: 0 auto; padding: 1rem; }
      h1, h2 { overflow-wrap: anywhere; }
      h2 { margin-top: 2.5rem; border-bottom: 1px solid #8886; font-family: ui-monospace, monospace; font-size: 1.2rem; }
      h3 { margin: 1.4rem 0 0.2rem; font-size: 1rem; }
      p { margin: 0; padding: 0.4rem 0 0.4rem 1rem; overflow: auto hidden; }
      math { font-size: 1.1rem; padding: 0.3rem 0; }
      .values { display: flex; flex-wrap: wrap; gap: 1rem 3rem; align-items: center; padding-left: 1rem; }
      th { font-weight: normal; text-align: left; padding-right: 1.5rem; white-space: nowrap; }
      td { font-variant-numeric: tabular-nums; text-align: right; overflow-wrap: anywhere; }
      svg { width: 20rem; max-width: 100%; }
      svg path { fill: none; stroke: #888; }
      svg circle { fill: #2a7ab0; }
      svg text { fill: currentColor; font-size: 11px; }
      </style>
      """;

  private HtmlReport() {}

  /** Returns the page for some methods. */
  public static String page(String title, List<SolvedMethod> methods) {
    Account account =
        new Account(
            new MathMl(),
            MathMl::escape,
            math -> "<math displaystyle=\"true\">" + math + "</math>");
    StringBuilder html = new StringBuilder(HEAD);
    html.append("<title>").append(MathMl.escape(title)).append("</title>\n</head>\n<body>\n");
    html.append("<h1>").append(MathMl.escape(title)).append("</h1>\n");
    for (SolvedMethod method : methods) {
      MethodRequest request = method.request();
      String name = request.name() + "(" + String.join(", ", request.parameterNames()) + ")";
      html.append("<h2>").append(MathMl.escape(name)).append("</h2>\n");
      for (Account.Section section : account.sections(method)) {
        html.append("<h3>").append(section.title()).append("</h3>\n");
        section.lines().forEach(line -> html.append("<p>").append(line).append("</p>\n"));
      }
      html.append(FirstValues.html(method));
    }
    return html.append("</body>\n</html>\n").toString();
  }
}
