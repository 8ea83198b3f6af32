#forms Unbounded_Synchronized_ Bounded_Synchronized_ Unbounded_Priority_ Bounded_Priority_
package body Ada.Containers.%Queues is

   protected body Queue is
      entry Enqueue (New_Item : Queue_Interfaces.Element_Type)
        when {Bounded: Items.Length < Capacity}{Unbounded: True}
      is
#if Priority
         use Implementation;

         Urgency : constant Queue_Priority := Get_Priority (New_Item);
         Ahead   : Cursor := Items.Last;
      begin
         while Has_Element (Ahead) and then Before (Urgency, Get_Priority (Element (Ahead))) loop
            Previous (Ahead);
         end loop;
         Items.Insert ((if Has_Element (Ahead) then Next (Ahead) else Items.First), New_Item);
#else
      begin
         Items.Append (New_Item);
#end
         Peak := Count_Type'Max (Peak, Items.Length);
      end Enqueue;

      entry Dequeue (Element : out Queue_Interfaces.Element_Type) when not Items.Is_Empty is
      begin
         Element := Items.First_Element;
         Items.Delete_First;
      end Dequeue;

#if Priority
      procedure Dequeue_Only_High_Priority
        (At_Least : Queue_Priority;
         Element  : in out Queue_Interfaces.Element_Type;
         Success  : out Boolean) is
      begin
         Success := not Items.Is_Empty
           and then not Before (At_Least, Get_Priority (Items.First_Element));
         if Success then
            Element := Items.First_Element;
            Items.Delete_First;
         end if;
      end Dequeue_Only_High_Priority;

#end
      function Current_Use return Count_Type is (Items.Length);

      function Peak_Use return Count_Type is (Peak);

   end Queue;

end Ada.Containers.%Queues;
