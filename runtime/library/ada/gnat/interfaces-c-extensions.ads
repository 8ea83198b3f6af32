--  The further C types that bindings made by GNAT's tools use.

with System;

package Interfaces.C.Extensions with Pure is

   subtype void is System.Address;
   subtype void_ptr is System.Address;
   subtype opaque_structure_def is System.Address;
   subtype incomplete_class_def is System.Address;

   subtype bool is C.C_bool;
   subtype long_long is C.long_long;
   subtype unsigned_long_long is C.unsigned_long_long;

   type Unsigned_1 is mod 2**1;
   type Unsigned_2 is mod 2**2;
   type Unsigned_3 is mod 2**3;
   type Unsigned_4 is mod 2**4;
   type Unsigned_5 is mod 2**5;
   type Unsigned_6 is mod 2**6;
   type Unsigned_7 is mod 2**7;
   type Unsigned_8 is mod 2**8;
   type Unsigned_9 is mod 2**9;
   type Unsigned_10 is mod 2**10;
   type Unsigned_11 is mod 2**11;
   type Unsigned_12 is mod 2**12;
   type Unsigned_13 is mod 2**13;
   type Unsigned_14 is mod 2**14;
   type Unsigned_15 is mod 2**15;
   type Unsigned_16 is mod 2**16;
   type Unsigned_17 is mod 2**17;
   type Unsigned_18 is mod 2**18;
   type Unsigned_19 is mod 2**19;
   type Unsigned_20 is mod 2**20;
   type Unsigned_21 is mod 2**21;
   type Unsigned_22 is mod 2**22;
   type Unsigned_23 is mod 2**23;
   type Unsigned_24 is mod 2**24;
   type Unsigned_25 is mod 2**25;
   type Unsigned_26 is mod 2**26;
   type Unsigned_27 is mod 2**27;
   type Unsigned_28 is mod 2**28;
   type Unsigned_29 is mod 2**29;
   type Unsigned_30 is mod 2**30;
   type Unsigned_31 is mod 2**31;
   type Unsigned_32 is mod 2**32;

end Interfaces.C.Extensions;
