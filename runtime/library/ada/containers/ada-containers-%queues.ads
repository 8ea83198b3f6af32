#forms Unbounded_Synchronized_ Bounded_Synchronized_ Unbounded_Priority_ Bounded_Priority_
--  RM A.18.28 to A.18.31.

with Ada.Containers.Doubly_Linked_Lists;
with Ada.Containers.Synchronized_Queue_Interfaces;
with System;

generic
   with package Queue_Interfaces is new Ada.Containers.Synchronized_Queue_Interfaces (<>);
#if Priority
   type Queue_Priority is private;
   with function Get_Priority (Element : Queue_Interfaces.Element_Type) return Queue_Priority is <>;
   with function Before (Left, Right : Queue_Priority) return Boolean is <>;
#end
#if Bounded
   Default_Capacity : Count_Type;
#end
   Default_Ceiling : System.Any_Priority := System.Priority'Last;
package Ada.Containers.%Queues with Preelaborate is

   package Implementation is new Doubly_Linked_Lists
     (Queue_Interfaces.Element_Type, Queue_Interfaces."=");

   protected type Queue
     ({Bounded: Capacity : Count_Type := Default_Capacity; }
      Ceiling : System.Any_Priority := Default_Ceiling)
     with Priority => Ceiling
   is new Queue_Interfaces.Queue with
      overriding entry Enqueue (New_Item : Queue_Interfaces.Element_Type);
      overriding entry Dequeue (Element : out Queue_Interfaces.Element_Type);
#if Priority
      procedure Dequeue_Only_High_Priority
        (At_Least : Queue_Priority;
         Element  : in out Queue_Interfaces.Element_Type;
         Success  : out Boolean);
#end
      overriding function Current_Use return Count_Type;
      overriding function Peak_Use return Count_Type;
   private
      Items : Implementation.List;
      Peak  : Count_Type := 0;
   end Queue;

end Ada.Containers.%Queues;
