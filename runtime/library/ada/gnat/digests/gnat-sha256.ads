with GNAT.Secure_Hashes;
with System.Digests;

package GNAT.SHA256 is new Secure_Hashes.H (System.Digests.SHA256, Size => 32) with Pure;
