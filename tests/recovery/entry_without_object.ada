--  The entries of a protected type are analysed though the program makes no object of it.
package Entry_Without_Object is
   protected type Gate is
      entry Pass (Ticket : out Integer);
   end Gate;
end Entry_Without_Object;

package body Entry_Without_Object is
   protected body Gate is
      entry Pass (Ticket : out Integer) when True is
         Issued : Integer;
      begin
         Ticket := Issued;  -- WARNING undefined-read
      end Pass;
   end Gate;
end Entry_Without_Object;
