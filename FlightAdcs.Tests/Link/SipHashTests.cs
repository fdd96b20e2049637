using FlightAdcs.Commands;
using nanoFramework.TestFramework;

namespace FlightAdcs.Tests.Link
{
    [TestClass]
    public class SipHashTests
    {
        /// <summary>The reference implementation's vectors: the key is 00 to 0f, and the message counts up from 00.</summary>
        [TestMethod]
        public void GivesThePublishedTags()
        {
            int[] lengths = { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 63 };
            ulong[] tags =
            {
                0x726fdb47dd0e0e31, 0x74f839c593dc67fd, 0x0d6c8009d9a94f5a, 0x85676696d7fb7e2d, 0xcf2794e0277187b7, 0x18765564cd99a68d,
                0xcbc9466e58fee3ce, 0xab0200f58b01d137, 0x93f5f5799a932462, 0x9e0082df0ba9e4b0, 0x7a5dbbc594ddb9f3, 0xf4b32f46226bada7,
                0x751e8fbc860ee5fb, 0x14ea5627c0843d90, 0xf723ca908e7af2ee, 0xa129ca6149be45e5, 0x3f2acc7f57c29bdb, 0x699ae9f52cbe4794,
                0x4bc1b3f0968dd39c, 0xbb6dc91da77961bd, 0x958a324ceb064572,
            };
            var message = new byte[64];
            for (int i = 0; i < message.Length; i++)
            {
                message[i] = (byte)i;
            }

            var hash = new SipHash(0x0706050403020100, 0x0f0e0d0c0b0a0908);
            for (int i = 0; i < lengths.Length; i++)
            {
                Assert.IsTrue(tags[i] == (ulong)hash.Of(message, lengths[i]), "length " + lengths[i].ToString());
            }
        }
    }
}
