namespace Adcs.Firmware;

/// <summary>The code did not compile, convert or run for the interpreter. The message is for the user.</summary>
internal sealed class FirmwareException(string message) : Exception(message);
