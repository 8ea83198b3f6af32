with GNAT.Secure_Hashes;
with System.Digests;

package GNAT.SHA512 is new Secure_Hashes.H (System.Digests.SHA512, Size => 64) with Pure;
