using System.Text;

namespace Adcs.Ground.Reports;

/// <summary>Builds one HTML page that needs no network, script or other file. Every string given to it is escaped.</summary>
internal sealed class HtmlReport(string title)
{
    private const string Style = """
        body { font: 15px/1.5 system-ui, Arial, sans-serif; color: #1c2128; background: #fff; max-width: 1000px; margin: 2em auto; padding: 0 1em; overflow-wrap: break-word; }
        h1 { font-size: 1.7em; }
        h2 { font-size: 1.25em; margin-top: 1.8em; border-bottom: 1px solid #d0d7de; }
        .table { overflow-x: auto; margin: 1em 0; }
        table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
        th, td { border: 1px solid #d0d7de; padding: 0.25em 0.8em; text-align: left; vertical-align: top; }
        tr:empty { display: none; }
        th, pre { background: #f4f6f8; }
        pre { padding: 0.8em; white-space: pre-wrap; overflow-wrap: anywhere; }
        p.pass, p.fail { padding: 0.6em 0.9em; }
        .pass { background: #dcf5e3; color: #0f5323; }
        .fail { background: #ffe3e0; color: #8e1519; font-weight: 600; }
        figure { margin: 1.2em 0; break-inside: avoid; }
        svg { width: 100%; height: auto; }
        """;

    private readonly StringBuilder _body = new();
    private int _charts;

    public HtmlReport Heading(string text) => Element("h2", text);

    public HtmlReport Paragraph(string text) => Element("p", text);

    /// <summary>A paragraph on green or red, for the overall result.</summary>
    public HtmlReport Banner(string text, bool passed) => Element("p", text, passed);

    /// <summary>Text to be copied exactly, such as a command.</summary>
    public HtmlReport Code(string text) => Element("pre", text);

    public HtmlReport List(IEnumerable<string> items)
    {
        _body.Append("<ul>\n");
        foreach (string item in items)
        {
            Element("li", item);
        }

        _body.Append("</ul>\n");
        return this;
    }

    /// <param name="header">The column names; none for a table of names and values.</param>
    /// <param name="rows">The cells of each row.</param>
    public HtmlReport Table(IEnumerable<string> header, IEnumerable<Cell[]> rows)
    {
        _body.Append("<div class=\"table\"><table>\n<tr>");
        foreach (string name in header)
        {
            Element("th", name);
        }

        foreach (var row in rows)
        {
            _body.Append("</tr><tr>");
            foreach (var cell in row)
            {
                Element("td", cell.Text ?? "", cell.Passed);
            }
        }

        _body.Append("</tr></table></div>\n");
        return this;
    }

    public HtmlReport Chart(Chart chart, string caption = "")
    {
        _body.Append("<figure>").Append(chart.ToSvg($"chart{++_charts}"));
        if (caption.Length > 0)
        {
            Element("figcaption", caption);
        }

        _body.Append("</figure>\n");
        return this;
    }

    public string ToHtml() => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{Markup.Escape(title)}</title>
        <style>
        {Style}
        </style>
        </head>
        <body>
        <h1>{Markup.Escape(title)}</h1>
        {_body}</body>
        </html>

        """;

    public void Save(string path) => OutputFile.WriteText(path, ToHtml());

    private HtmlReport Element(string tag, string text, bool? passed = null)
    {
        string colour = passed switch { true => " class=\"pass\"", false => " class=\"fail\"", null => "" };
        _body.Append('<').Append(tag).Append(colour).Append('>').Append(Markup.Escape(text)).Append("</").Append(tag).Append(">\n");
        return this;
    }
}
