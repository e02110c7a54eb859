using System.Globalization;
using System.Text;
using System.Xml;
using Rams.Contracts.Api;
using Rams.Formats.Text;
using static System.FormattableString;

namespace Rams.Analyses.Trees.OpenPsa;

/// <summary>An XML element, with the place that an error should name.</summary>
/// <param name="file">Null where the model has one file only.</param>
internal sealed class PsaElement(string tag, string? file, int line, string scope)
{
    public const int MaxDepth = 100;

    private const int MostElements = 2_000_000;

    public readonly string Tag = tag;
    public readonly List<PsaElement> Children = [];

    /// <summary>The fault tree and components around it, such as <c>brake.valve.</c>; empty outside them.</summary>
    public readonly string Scope = scope;

    // Names and values by turns.
    private readonly List<string> attributes = [];

    // Windows tools declare code pages such as windows-1252.
    static PsaElement() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public string Name => Required("name");

    public string Place => PlaceOf(file, line);

    /// <summary>Reads a document's root, without its labels and attribute lists, which only describe.</summary>
    public static PsaElement Read(Stream xml, string? file)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null, IgnoreComments = true, IgnoreWhitespace = true, IgnoreProcessingInstructions = true };
        try
        {
            using var reader = XmlReader.Create(xml, settings);
            return Read(reader, file);
        }
        catch (XmlException error)
        {
            throw Malformed(error, file);
        }
    }

    public string? Attribute(string name)
    {
        for (var i = 0; i < attributes.Count; i += 2)
        {
            if (attributes[i] == name)
            {
                return attributes[i + 1];
            }
        }

        return null;
    }

    public string Required(string name) => Attribute(name)?.Trim() is { Length: > 0 } value ? value : throw Refuse($"<{Tag}> has no '{name}'. Give it one.");

    /// <param name="what">Completes "needs one …".</param>
    public PsaElement Only(string what) => Children.Count == 1 ? Children[0] : throw Miscounted($"one {what}");

    /// <summary>The value of a <c>constant</c> or <c>bool</c>.</summary>
    public bool Truth() => Tag is not ("constant" or "bool") ? throw Unsupported("constant") : Required("value") switch
    {
        "true" or "1" => true,
        "false" or "0" => false,
        var other => throw Refuse($"{Wording.Quote(other)} is not a truth value. Write true or false."),
    };

    public double Number(string attribute)
    {
        var text = Required(attribute);
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw Refuse($"{Wording.Quote(text)} is not a number. Write it like 0.01 or 1e-5.");
    }

    public InvalidInputException Miscounted(string needed) =>
        Refuse(Invariant($"<{Tag}>{(Attribute("name") is { } name ? $" {Wording.Quote(name)}" : "")} needs {needed}, and has {Children.Count}."));

    public InvalidInputException Unsupported(string supported) => Refuse($"<{Tag}> is not supported here. Supported: {supported}.");

    public InvalidInputException Refuse(string reason) => new(Place, reason);

    private static string PlaceOf(string? file, int line) => file is null ? Invariant($"line {line}") : Invariant($"{file}, line {line}");

    private static InvalidInputException Malformed(XmlException error, string? file) => error.Message.Contains("DTD", StringComparison.Ordinal)
        ? new(file ?? "", "The XML has a DTD (<!DOCTYPE>), which is refused because its entities can read files or exhaust memory. Remove it, and write out any entities.")
        : new(error.LineNumber > 0 ? PlaceOf(file, error.LineNumber) : file ?? "", $"The XML is not well formed. {error.Message}");

    private static PsaElement Read(XmlReader reader, string? file)
    {
        var (open, count) = (new List<PsaElement> { new("", file, 1, "") }, 0);
        reader.Read();
        while (!reader.EOF)
        {
            if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                throw open[reader.Depth].Refuse($"The text {Wording.Quote(reader.Value.Trim())} has no meaning here. Put it in a <label>, or remove it.");
            }

            if (reader.NodeType == XmlNodeType.Element)
            {
                if (reader.Depth > 0 && reader.LocalName is "label" or "attributes")
                {
                    reader.Skip();
                    continue;
                }

                var parent = open[reader.Depth];
                var scope = parent.Tag is "define-fault-tree" or "define-component" ? $"{parent.Scope}{parent.Attribute("name")?.Trim()}." : parent.Scope;
                var element = new PsaElement(reader.LocalName, file, ((IXmlLineInfo)reader).LineNumber, scope);
                if (reader.Depth == 0 && element.Tag != "opsa-mef")
                {
                    throw element.Refuse($"The root element is <{element.Tag}>. An Open-PSA model has <opsa-mef>.");
                }

                if (reader.Depth > MaxDepth || ++count > MostElements)
                {
                    throw element.Refuse("The XML is nested over 100 deep, or has over 2 million elements. Give nested formulas gates of their own, or split the model.");
                }

                open.RemoveRange(reader.Depth + 1, open.Count - reader.Depth - 1);
                parent.Children.Add(element);
                open.Add(element);
                while (reader.MoveToNextAttribute())
                {
                    element.attributes.Add(reader.Name);
                    element.attributes.Add(reader.Value);
                }
            }

            reader.Read();
        }

        return open[0].Children[0];
    }
}
