package body System.Multiprocessors is

   function Processors return Integer
     with Import, Convention => C, External_Name => "get_nprocs";

   function Number_Of_CPUs return CPU is (CPU (Processors));

end System.Multiprocessors;
