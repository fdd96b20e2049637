using OxyPlot;

namespace Adcs.Ground.Reports;

/// <summary>Measures text as the widest usual sans-serif font would set it, since the reader's browser chooses the font.</summary>
internal sealed class WideText : PdfRenderContext
{
    /// <summary>DejaVu Sans, the fallback on Linux, is up to a fifth wider than Helvetica, and the base class measures in points, not pixels.</summary>
    private const double Widening = 1.2 * 96 / 72;

    public WideText()
        : base(1, 1, OxyColors.White)
    {
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        var size = base.MeasureText(text, "Arial", fontSize, fontWeight);
        return new OxySize(Widening * size.Width, size.Height);
    }
}
