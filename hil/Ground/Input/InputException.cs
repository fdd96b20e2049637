namespace Adcs.Ground.Input;

/// <summary>Something the user supplied cannot be used. The command prints the message and exits with 2.</summary>
internal sealed class InputException(string message) : Exception(message)
{
    /// <summary>An error at a line of a file, counted from 1.</summary>
    public InputException(string file, long line, string cause)
        : this($"{file}, line {line}: {cause}")
    {
    }

    /// <summary>An error in a file as a whole.</summary>
    public InputException(string file, string cause)
        : this($"{file}: {cause}")
    {
    }
}
