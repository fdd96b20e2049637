using System.Text;
using Adcs.Ground.Input;
using Adcs.Tests.Support;

namespace Adcs.Tests.Input;

[TestClass]
public sealed class TextFileTests
{
    private const string Text = "time,B (µT)\n1,20 °\n\n2,€\n";

    [TestMethod]
    public void EveryEncodingAndLineEndGivesTheSameText()
    {
        using var scratch = new Scratch();
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, new UTF32Encoding(true, true), CodePagesEncodingProvider.Instance.GetEncoding(1252)];
        foreach (var encoding in encodings)
        {
            foreach (string end in new[] { "\n", "\r\n", "\r" })
            {
                byte[] bytes = encoding.GetBytes(Text.Replace("\n", end));
                Assert.AreEqual(Text, TextFile.ReadAll(scratch.Write("bare", bytes)), encoding.WebName);
                Assert.AreEqual(Text, TextFile.ReadAll(scratch.Write("marked", [.. encoding.Preamble, .. bytes])), encoding.WebName);
            }
        }
    }

    [TestMethod]
    public void ALegacyLetterFarIntoTheFileIsRead()
    {
        using var scratch = new Scratch();
        string text = new string('a', 200_000) + "\nÅngström\n";
        Assert.AreEqual(text, TextFile.ReadAll(scratch.Write("late", Encoding.Latin1.GetBytes(text))));
    }

    [TestMethod]
    public void XmlIsReadInTheEncodingThatItDeclares()
    {
        using var scratch = new Scratch();
        const string Xml = "<?xml version=\"1.0\" encoding=\"windows-1251\"?><a>ТНС</a>\n";
        Assert.AreEqual(Xml, TextFile.ReadAll(scratch.Write("a.xml", CodePagesEncodingProvider.Instance.GetEncoding(1251).GetBytes(Xml))));
    }

    [TestMethod]
    public void WhatIsNotATextFileIsRefusedWithItsCause()
    {
        using var scratch = new Scratch();
        byte[] noise = new byte[5000];
        new Random(1).NextBytes(noise);
        (string Path, string Cause)[] cases =
        [
            (scratch.PathOf("missing"), "no such file"),
            (scratch.Folder, "folder"),
            (scratch.Write("noise", noise), "binary"),
            (scratch.Write("zeros", new byte[100]), "binary"),
            (scratch.Write("long", new string('a', 10_001)), "limit of 10000 bytes"),
        ];
        foreach (var (path, cause) in cases)
        {
            string message = Assert.ThrowsExactly<InputException>(() => TextFile.ReadAll(path, 10_000)).Message;
            Assert.StartsWith(path, message);
            Assert.Contains(cause, message);
        }
    }
}
