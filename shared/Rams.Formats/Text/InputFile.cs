using Rams.Contracts.Api;

namespace Rams.Formats.Text;

/// <summary>A file that a user named.</summary>
public static class InputFile
{
    /// <summary>Opens the file, also while a spreadsheet has it open.</summary>
    /// <exception cref="InvalidInputException">It is missing, a folder or unreadable.</exception>
    public static FileStream Open(string path)
    {
        if (Directory.Exists(path))
        {
            throw new InvalidInputException(path, "This is a folder. Name a file.");
        }

        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InvalidInputException(path, "There is no such file. Check the name and the folder.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException(path, $"The file cannot be read. {error.Message}");
        }
    }
}
