using System.Text;
using System.Xml;
using Rams.Contracts.Api;
using Rams.Formats.Text;
using static System.FormattableString;

namespace Rams.Analyses.Trees.OpenPsa;

/// <summary>An XML element, with the line that an error should name.</summary>
internal sealed class PsaElement(string tag, int line)
{
    public const int MaxDepth = 100;

    private const int MostElements = 2_000_000;

    public readonly string Tag = tag;
    public readonly List<PsaElement> Children = [];

    // Names and values by turns.
    private readonly List<string> attributes = [];

    // Windows tools declare code pages such as windows-1252.
    static PsaElement() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Reads a document's root, without its labels and attribute lists, which only describe.</summary>
    public static PsaElement Read(Stream xml)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null, IgnoreComments = true, IgnoreWhitespace = true, IgnoreProcessingInstructions = true };
        try
        {
            using var reader = XmlReader.Create(xml, settings);
            return Read(reader);
        }
        catch (XmlException error)
        {
            throw Malformed(error);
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

    public InvalidInputException Miscounted(string needed) =>
        Refuse(Invariant($"<{Tag}>{(Attribute("name") is { } name ? $" {Wording.Quote(name)}" : "")} needs {needed}, and has {Children.Count}."));

    public InvalidInputException Unsupported(string supported) => Refuse($"<{Tag}> is not supported here. Supported: {supported}.");

    public InvalidInputException Refuse(string reason) => new(Invariant($"line {line}"), reason);

    private static InvalidInputException Malformed(XmlException error) => error.Message.Contains("DTD", StringComparison.Ordinal)
        ? new("", "The XML has a DTD (<!DOCTYPE>), which is refused because its entities can read files or exhaust memory. Remove it, and write out any entities.")
        : new(error.LineNumber > 0 ? Invariant($"line {error.LineNumber}") : "", $"The XML is not well formed. {error.Message}");

    private static PsaElement Read(XmlReader reader)
    {
        var (open, count) = (new List<PsaElement> { new("", 1) }, 0);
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

                var element = new PsaElement(reader.LocalName, ((IXmlLineInfo)reader).LineNumber);
                if (reader.Depth > MaxDepth || ++count > MostElements)
                {
                    throw element.Refuse("The XML is nested over 100 deep, or has over 2 million elements. Give nested formulas gates of their own, or split the model.");
                }

                open.RemoveRange(reader.Depth + 1, open.Count - reader.Depth - 1);
                open[^1].Children.Add(element);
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
