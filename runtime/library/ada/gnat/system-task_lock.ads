with GNAT.Task_Lock;

package System.Task_Lock renames GNAT.Task_Lock;
