using Adcs.Tables.Nano;

namespace Adcs.Firmware.Images;

/// <summary>A board that an image can be built for.</summary>
/// <param name="Target">The name of its nanoFramework firmware.</param>
/// <param name="Address">Where that firmware looks for the image. nanoff's default for every ESP32 is the S3's, and on a classic chip it overwrites the firmware.</param>
internal sealed record Board(string Name, NanoProject Project, string Target, int Address, int RoomBytes)
{
    public static readonly Board[] All =
    [
        new("esp32", NanoProject.Esp32, "ESP32_REV3", 0x1E0000, 1792 * 1024),
        new("esp32-s3", NanoProject.Esp32, "ESP32_S3_QUAD", 0x1B0000, 1984 * 1024),
        new("stm32", NanoProject.Stm32, "ST_NUCLEO144_F746ZG", 0x080C0000, 256 * 1024),
    ];

    /// <summary>Puts the nanoFramework firmware on a new board.</summary>
    public string FirmwareCommand => $"nanoff --update --target {Target} {(IsEsp32 ? "--serialport PORT" : "--jtag")}";

    private bool IsEsp32 => Project == NanoProject.Esp32;

    public static Board Named(string name) => All.Single(board => board.Name == name);

    public string DeployCommand(string image)
    {
        string quoted = image.All(letter => char.IsAsciiLetterOrDigit(letter) || "./\\:_-".Contains(letter)) ? image
            : OperatingSystem.IsWindows() ? $"\"{image}\""
            : $"'{image.Replace("'", @"'\''", StringComparison.Ordinal)}'";
        return IsEsp32
            ? $"nanoff --target {Target} --serialport PORT --deploy --image {quoted} --address 0x{Address:X}"
            : $"nanoff --target {Target} --deploy --image {quoted} --address 0x{Address:X8} --reset";
    }

    /// <summary>The image, unless it would run past the end of the board's deployment region.</summary>
    public byte[] Fit(byte[] image) =>
        image.Length <= RoomBytes ? image : throw new FirmwareException($"The image is {image.Length} bytes, and {Target} has room for {RoomBytes}.");
}
