package body System.Storage_Pools.Subpools is

   function Pool_of_Subpool (Subpool : not null Subpool_Handle)
     return access Root_Storage_Pool_With_Subpools'Class is (Subpool.Pool);

   procedure Set_Pool_of_Subpool
     (Subpool : not null Subpool_Handle; To : in out Root_Storage_Pool_With_Subpools'Class) is
   begin
      if Subpool.Pool /= null then
         raise Program_Error with "the subpool already belongs to a pool";
      end if;
      Subpool.Pool := To'Unchecked_Access;
      Subpool.Next := To.Subpools.First;
      To.Subpools.First := Subpool;
   end Set_Pool_of_Subpool;

   function Default_Subpool_for_Pool (Pool : in out Root_Storage_Pool_With_Subpools)
     return not null Subpool_Handle is (raise Program_Error with "the pool has no default subpool");

   function Chosen (Pool : in out Root_Storage_Pool_With_Subpools'Class; Named : Subpool_Handle)
     return Subpool_Handle
   is
      Subpool : constant Subpool_Handle :=
        (if Named = null then Default_Subpool_for_Pool (Pool) else Named);
   begin
      if Subpool.Pool /= Pool'Unchecked_Access then
         raise Program_Error with "the subpool does not belong to the pool of the access type";
      end if;
      return Subpool;
   end Chosen;

   overriding procedure Allocate
     (Pool                     : in out Root_Storage_Pool_With_Subpools;
      Storage_Address          : out Address;
      Size_In_Storage_Elements : Storage_Elements.Storage_Count;
      Alignment                : Storage_Elements.Storage_Count)
   is
      Whole : Root_Storage_Pool_With_Subpools'Class
        renames Root_Storage_Pool_With_Subpools'Class (Pool);
   begin
      Allocate_From_Subpool
        (Whole, Storage_Address, Size_In_Storage_Elements, Alignment, Chosen (Whole, null));
   end Allocate;

   procedure Release (Subpool : in out Subpool_Handle) is
      procedure Finalize_Objects (Subpool : Subpool_Handle)
        with Import, Convention => C, External_Name => "adac_finalize_subpool";
      Pool : constant Pool_Access := (if Subpool = null then null else Subpool.Pool);
      Link : Subpool_Handle;
   begin
      if Pool /= null then
         Link := Pool.Subpools.First;
         if Link = Subpool then
            Pool.Subpools.First := Subpool.Next;
         else
            while Link.Next /= Subpool loop
               Link := Link.Next;
            end loop;
            Link.Next := Subpool.Next;
         end if;
         Finalize_Objects (Subpool);
         Subpool.Pool := null;
         Deallocate_Subpool (Pool.all, Subpool);
      end if;
      Subpool := null;
   end Release;

   overriding procedure Finalize (List : in out Subpool_List) is
      Subpool : Subpool_Handle;
   begin
      while List.First /= null loop
         Subpool := List.First;
         Release (Subpool);
      end loop;
   end Finalize;

end System.Storage_Pools.Subpools;
