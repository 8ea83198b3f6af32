--  Of what GNAT keeps from DEC's Ada 83, the type of the attribute Type_Class.

package System.Aux_DEC with Pure is

   type Type_Class is
     (Type_Class_Enumeration, Type_Class_Integer, Type_Class_Fixed_Point,
      Type_Class_Floating_Point, Type_Class_Array, Type_Class_Record, Type_Class_Access,
      Type_Class_Task, Type_Class_Address);

end System.Aux_DEC;
